import type { Isotropic } from '../../../fem/materials/material'
import type { Model } from '../../../fem/model/model'
import { sizeOf } from '../../../mesh/mesh'
import { linearResponse } from '../../../solve/linear/linear-response'
import { direct } from '../../../solve/linear/method'
import { Workspace } from '../../../solve/workspace'
import type { Draft } from '../draft'
import type { DeckMaterial } from '../materials'
import type { StandInBlock } from '../stand-in'

/** A section as CalculiX has it. It turns each beam into one row of bricks. */
export interface Section {
  readonly kind: 'RECT' | 'CIRC' | 'PIPE' | 'BOX'
  readonly data: readonly number[]
  /** Along its axes 1 and 2. Offsets count in these. */
  readonly sizes: readonly number[]
  readonly material: DeckMaterial
  /** From our axis 1 to its own, in radians. */
  readonly angle?: number
}

/** Of the stiffness in torsion. CalculiX's own sections are off by nearly this factor. */
const ROUGH = 1.35
/** Below this share of the largest bending moment, the torque in the rectangle changes nothing. */
const NO_TORQUE = 1e-3

/**
 * What the shear moduli of a rectangle match. An open section's GJ would leave it no GA, so it keeps its `shear`.
 * `knotted` is the torsion of a beam that has a knot at every node, and so cannot warp.
 */
export type Matched = 'torsion' | 'shear' | 'knotted'

/** For a section that CalculiX lacks or distorts: a rectangle with the rod's EA, principal EI and mass. */
export function equivalentRectangle(draft: Draft, block: StandInBlock, given: Isotropic, matched: Matched): Section {
  const [{ remarks, isNonlinear }, { source }] = [draft, block]
  const { values = [], isEccentric } = block.original.rigidities ?? {}
  const [shear1, shear2, axial, first, second, torsion, product] = values
  const angle = product === 0 ? 0 : Math.atan((2 * product) / (second - first)) / 2
  const about1 = first * Math.cos(angle) ** 2 + second * Math.sin(angle) ** 2 - product * Math.sin(2 * angle)
  const about2 = first + second - about1
  const sizes = [about2, about1].map((bending) => Math.sqrt((12 * bending) / axial))
  const area = sizes[0] * sizes[1]
  const [young, density, { expansion }] = [axial / area, block.mass / area, given]
  const rectangle = { kind: 'RECT', data: sizes, sizes, angle } as const
  remarks.say('note', source, 'In the deck, a rectangle of the same EA, EI and mass stands for this section.')
  if (given.kind === 'plastic' && isNonlinear)
    remarks.unconverted(source, 'The rectangle that stands for this section cannot yield as it does.', 'It is elastic.')

  // The brick warps as x₁ x₂ alone, and shears evenly.
  const torsionWith = (g1: number, g2: number): number => 4 / (young / (g1 * about1) + young / (g2 * about2))
  const fitting = torsion / torsionWith(1, 1)
  const own = [shear1 / area, shear2 / area]
  // GJ is matched if the shear then stays about as stiff, or is too stiff to count either way.
  const shearing = about1 + about2 > 1e-3 * Math.min(fitting, ...own) * area * (sizeOf(draft.standIn.mesh) / 2) ** 2
  const isSlender =
    matched === 'torsion' && (!shearing || own.every((modulus) => Math.abs(Math.log2(modulus / fitting)) < 1))
  const knotted = matched === 'knotted' && unwarped(own, [about1 / young, about2 / young], torsion)
  const [shear12, shear13] = knotted || (isSlender ? [fitting, fitting] : own)
  const excess = knotted ? 1 : torsionWith(shear12, shear13) / torsion
  const isRough = Math.abs(Math.log(excess)) > Math.log(ROUGH)
  if (isEccentric || (isRough && mayTwist(draft, source, excess))) {
    const text = `The rectangle that stands for this section is ${Number(excess.toPrecision(2))} times as stiff in torsion`
    const centre = isEccentric ? ', and has its shear centre at its centroid' : ''
    remarks.unconverted(source, `${text}${centre}.`, 'Do not trust what depends on its twist.')
  }
  const moduli = { young1: young, young2: young, shear12, shear13, shear23: young / 2 }
  const material = { ...moduli, poisson12: 0, poisson23: 0, density, expansion1: expansion, expansion2: 0 }
  return { ...rectangle, material }
}

/** Without warping GJ = G₁ I₁ + G₂ I₂. The shear across the section's narrow way matters least, and gives way first. */
function unwarped(moduli: readonly number[], inertias: readonly number[], torsion: number): number[] {
  const kept = Number(inertias[0] > inertias[1])
  const share = Math.min(0.75, (moduli[kept] * inertias[kept]) / torsion)
  return inertias.map((inertia, a) => ((a === kept ? share : 1 - share) * torsion) / inertia)
}

/** Any mode may twist a rod. */
export const mayTwist = ({ stages, graph }: Draft, source: string, excess: number = 1): boolean =>
  stages.some(
    ({ model, others }) => others.some((id) => graph.typeOf(id) !== 'analysis.linear') || twists(model, source, excess),
  )

/** Whether the linear response twists a part so much that `excess` times its stiffness would matter. */
function twists(model: Model, source: string, excess: number): boolean {
  const state = linearResponse(new Workspace(model.problem, direct)).states.at(1)
  if (!state) return true
  const view = model.viewOf(state, true)
  const [torque, moment] = ['torque', 'bendingMoment'].map((name) =>
    model.discretization.blocks
      .filter((block) => block.source === source)
      .flatMap(({ cells, quantities }) =>
        Array.from(cells, (_, element) => quantities[name]({ element, xi: [0], point: [0, 0, 0] }).read(view)),
      )
      .reduce((most, value) => Math.max(most, Math.abs(value)), 0),
  )
  return excess * torque > NO_TORQUE * moment
}
