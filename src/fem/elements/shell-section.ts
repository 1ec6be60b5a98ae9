import type { Mesh } from '../../mesh/mesh'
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

/** Gives an element's (ε, κ) at any point of it, in the surface's axes. */
export type StrainField = (view: StateView, element: number) => (xi: readonly number[]) => number[]

/** The stress resultants of a shell, for its probes and its fields. */
export function shellStresses(section: Section, strains: StrainField): { quantities: Quantities; outputs: Outputs } {
  const stresses: StrainField = (view, element) => {
    const at = strains(view, element)
    return (xi) => section.resultants(at(xi))
  }
  const quantity =
    (k: number): Quantities[string] =>
    ({ element, xi }) => ({ read: (view) => stresses(view, element)(xi)[k] })
  return {
    outputs: { names: RESULTANTS, sample: stresses },
    quantities: Object.fromEntries(RESULTANTS.map((name, k) => [name, quantity(k)])),
  }
}
