import type { Mesh } from '../../mesh/mesh'
import type { PointReading } from '../assembly/material-points'
import type { Material } from '../materials/material'
import { RESULTANTS, type Section } from '../materials/section'
import type { Outputs, Quantities, StateView } from '../output/reader'

export interface ShellOptions {
  readonly source: string
  readonly mesh: Mesh
  readonly where: string
  readonly material: Material
  readonly thickness: number
}

/** What is known of a wall at one place, in the surface's axes. */
export interface WallState {
  /** The (ε, κ) that the elastic stiffness turns into the resultants there. */
  readonly strains: readonly number[]
  /** The nearest integration point, if the wall has a law. What yielding bounds is read there, and not extrapolated. */
  readonly nearest?: PointReading
}

/** Gives the state of an element's wall at any point of it. */
export type WallField = (view: StateView, element: number) => (xi: readonly number[]) => WallState

export const elasticStrains = ({ compliance }: Section, { stress }: PointReading): number[] =>
  Array.from(stress, (_, i) => stress.reduce((sum, value, j) => sum + compliance.get(i, j) * value, 0))

/** The stress resultants of a shell, for its probes and its fields. */
export function shellStresses(section: Section, wall: WallField): { quantities: Quantities; outputs: Outputs } {
  const yields = section.law.plasticity !== undefined
  const sample = (view: StateView, element: number): ((xi: readonly number[]) => number[]) => {
    const at = wall(view, element)
    return (xi) => {
      const { strains, nearest } = at(xi)
      const values = section.resultants(strains, nearest?.temperature)
      if (!yields) return values
      const fibres = nearest?.fibres ?? []
      const plasticStrain = Math.max(0, ...fibres.map((fibre) => fibre.plasticStrain))
      const faces = [fibres.at(-1), fibres.at(0)].map((fibre, k) =>
        !fibre ? values[6 + k] : plasticStrain > 0 ? fibre.vonMises : Math.min(values[6 + k], section.strength),
      )
      return [...values.slice(0, 6), ...faces, plasticStrain]
    }
  }
  const names = yields ? [...RESULTANTS, 'plasticStrain'] : RESULTANTS
  const quantity =
    (k: number): Quantities[string] =>
    ({ element, xi }) => ({ read: (view) => sample(view, element)(xi)[k] })
  return { outputs: { names, sample }, quantities: Object.fromEntries(names.map((name, k) => [name, quantity(k)])) }
}
