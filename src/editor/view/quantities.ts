import type { Field } from '../../graph/solution'
import { unitOf } from '../../graph/units/systems'
import { formatNumber } from '../../plot/format'

const [STRESS, MOMENT] = ['force / area', 'force × length']

/** The words for each field, and its dimension. */
const QUANTITIES: Readonly<Record<string, readonly [title: string, dimension?: string]>> = {
  displacement: ['Displacement', 'length'],
  velocity: ['Velocity', 'length / time'],
  pressure: ['Pressure', STRESS],
  reaction: ['Reaction', 'force'],
  vonMises: ['Von Mises stress', STRESS],
  vonMisesTop: ['Von Mises stress, top', STRESS],
  vonMisesBottom: ['Von Mises stress, bottom', STRESS],
  n11: ['Membrane force n11', 'force / length'],
  n22: ['Membrane force n22', 'force / length'],
  n12: ['Membrane force n12', 'force / length'],
  m11: ['Moment m11', 'force'],
  m22: ['Moment m22', 'force'],
  m12: ['Moment m12', 'force'],
  axialForce: ['Axial force', 'force'],
  shearForce: ['Shear force', 'force'],
  shear1: ['Shear force 1', 'force'],
  shear2: ['Shear force 2', 'force'],
  bendingMoment: ['Bending moment', MOMENT],
  moment1: ['Moment 1', MOMENT],
  moment2: ['Moment 2', MOMENT],
  torque: ['Torque', MOMENT],
  stress: ['Normal stress', STRESS],
  equivalentStress: ['Equivalent stress', STRESS],
  part: ['Substructure'],
}

const quantityOf = (name: string): (typeof QUANTITIES)[string] =>
  Object.hasOwn(QUANTITIES, name) ? QUANTITIES[name] : [name]

export const fieldTitle = (name: string): string => quantityOf(name)[0]

/** A plane flow is one unit deep, so its reactions are forces per length. */
export function fieldUnit(name: string, system: string | undefined, isPlaneFlow: boolean): string {
  return unitOf(system, name === 'reaction' && isPlaneFlow ? 'force / length' : quantityOf(name)[1])
}

/** Adds a shell's von Mises stress on whichever face has the larger one, so that its peak cannot hide on the other. */
export function withLargerStress(fields: readonly Field[]): readonly Field[] {
  const [top, bottom] = ['vonMisesTop', 'vonMisesBottom'].map((name) => fields.find((field) => field.name === name))
  if (!top || !bottom) return fields
  const values = top.values.map((value, i) => Math.max(value, bottom.values[i]))
  return [fields[0], { name: 'vonMises', components: 1, values }, ...fields.slice(1)]
}

/** A coordinate that is negligible beside the model's size is written as 0. */
export const placeText = (place: readonly number[], size: number): string =>
  `(${place.map((x) => formatNumber(Math.abs(x) < 1e-9 * size ? 0 : x)).join(', ')})`
