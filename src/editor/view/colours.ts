import type { Field } from '../../graph/solution'

export { VIRIDIS } from '../../plot/theme'

/** From pale to deep red, for the stress of a solid that lies in a flow. It shares no colour with the other. */
// prettier-ignore
export const REDS = ['#fff5f0', '#fdd4c2', '#fca082', '#f9694c', '#e32f27', '#a50f15']

export const COMPONENTS = ['magnitude', 'x', 'y', 'z'] as const
export type Component = (typeof COMPONENTS)[number]
export type Range = readonly [low: number, high: number]

export function scalarsOf({ components, values }: Field, component: Component): Float64Array {
  if (components === 1) return values
  const axis = COMPONENTS.indexOf(component) - 1
  return new Float64Array(values.length / 3).map((_, i) =>
    axis < 0 ? Math.hypot(values[3 * i], values[3 * i + 1], values[3 * i + 2]) : values[3 * i + axis],
  )
}

export function rangeOf(values: Float64Array): Range {
  const finite = values.filter(Number.isFinite)
  return finite.length > 0 ? [finite.reduce((a, b) => Math.min(a, b)), finite.reduce((a, b) => Math.max(a, b))] : [0, 0]
}

/** Where each value lies on the colour bar, from 0 to 1. It stays NaN where the elements do not have the field. */
export const shadesOf = (values: Float64Array, [low, high]: Range): Float64Array =>
  values.map((value) => (Number.isNaN(value) ? NaN : (value - low) / (high - low) || 0))
