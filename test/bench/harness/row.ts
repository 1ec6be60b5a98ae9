import type { Usage } from './process'
import { median } from './statistics'
import { bytes, duration, faster, times, type Unit } from './units'

export interface Target {
  readonly sign: '≥' | '≤'
  readonly bound: number
}

export const atLeast = (bound: number): Target => ({ sign: '≥', bound })
export const atMost = (bound: number): Target => ({ sign: '≤', bound })

/** A line of the table. */
export interface Row {
  readonly work: string
  /** What was measured on each side. */
  readonly ours?: string
  readonly theirs?: string
  /** What the target is about. */
  readonly figure: number
  readonly unit: Unit
  readonly target?: Target
  /** A time meets no target if our answer missed the accuracy that goes with it. */
  readonly inaccurate?: boolean
  readonly memory?: string
  readonly agreement?: string
}

type Pairs<Sample> = readonly (readonly [ours: Sample, theirs: Sample])[]
type Comparison = Pick<Row, 'ours' | 'theirs' | 'figure' | 'unit'>

/** Ours over theirs: the median of the pairs' ratios. */
export function ratio<Sample>(pairs: Pairs<Sample>, read: (sample: Sample) => number, unit = duration): Comparison {
  const [ours, theirs] = medians(pairs, read).map(unit)
  return { ours, theirs, figure: median(pairs.map(([a, b]) => read(a) / read(b))), unit: times }
}

/** Their time over ours. */
export function speedUp<Sample>(pairs: Pairs<Sample>, read: (sample: Sample) => number): Comparison {
  return { ...ratio(pairs, read), figure: median(pairs.map(([a, b]) => read(b) / read(a))), unit: faster }
}

export const peakMemory = (pairs: Pairs<Usage>): string =>
  medians(pairs, ({ memory }) => memory)
    .map(bytes)
    .join(' / ')

const medians = <Sample>(pairs: Pairs<Sample>, read: (sample: Sample) => number): number[] =>
  [0, 1].map((side) => median(pairs.map((pair) => read(pair[side]))))
