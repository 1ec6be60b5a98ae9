import type { Field } from '../../graph/solution'
import { COMPONENTS, rangeOf, scalarsOf, type Component, type Range } from './colours'

/** The bounds of the states of a motion. With them, one range of colours, one scale and one camera suit every frame. */
export interface Envelope {
  /** By the name of the field. */
  readonly ranges: ReadonlyMap<string, Readonly<Record<Component, Range>>>
  /** The lowest and the highest displacement of each point, along each axis. */
  readonly sweep: readonly Float64Array[]
}

/** The envelope that holds `fields` as well. */
export function widened(envelope: Envelope | undefined, fields: readonly Field[]): Envelope {
  const ranges = fields.map((field) => {
    const known = envelope?.ranges.get(field.name)
    const entries = COMPONENTS.map((component) => {
      const [low, high] = rangeOf(scalarsOf(field, component))
      const [lowest, highest] = known?.[component] ?? [low, high]
      return [component, [Math.min(low, lowest), Math.max(high, highest)]]
    })
    return [field.name, Object.fromEntries(entries)] as const
  })
  const moved = fields.find(({ name }) => name === 'displacement')?.values
  const bound = (pick: (a: number, b: number) => number, k: number): Float64Array[] =>
    moved ? [moved.map((value, i) => pick(value, envelope?.sweep[k][i] ?? value))] : []
  return { ranges: new Map(ranges), sweep: [Math.min, Math.max].flatMap(bound) }
}

const GOLDEN = (Math.sqrt(5) - 1) / 2

/**
 * The frames to look at for an envelope: all of them, or `most` together with the ends and the `notable` ones. They
 * are spread by the golden ratio, since an even stride could meet a vibration always at the same phase.
 */
export function framesToSurvey(count: number, most: number, notable: readonly number[]): number[] {
  if (count <= most) return Array.from({ length: count }, (_, k) => k)
  const spread = Array.from({ length: most }, (_, k) => Math.floor(((k * GOLDEN) % 1) * count))
  return [...new Set([...spread, ...notable, count - 1])]
}
