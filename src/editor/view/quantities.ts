import type { Field } from '../../graph/solution'
import { quantityTitle, quantityUnit } from '../../graph/units/readings'
import { formatNumber } from '../../plot/format'

export const fieldTitle = quantityTitle

/** A plane flow is one unit deep, so its reactions are forces per length. */
export function fieldUnit(name: string, system: string | undefined, isPlaneFlow: boolean): string {
  return quantityUnit(name === 'reaction' && isPlaneFlow ? 'reactionPerDepth' : name, system)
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

/** A cut through the middle of a body misses 0 by the mesh's lack of symmetry, which is far less than a pixel. */
export const withoutNoise = (coordinate: number, size: number): number =>
  Math.abs(coordinate) < 1e-5 * size ? 0 : coordinate
