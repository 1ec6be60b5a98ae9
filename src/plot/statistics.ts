import type { Interval } from './traces'

export const extentOf = (values: readonly number[]): Interval => [
  values.reduce((a, b) => Math.min(a, b), Infinity),
  values.reduce((a, b) => Math.max(a, b), -Infinity),
]

export const meanOf = (values: readonly number[]): number =>
  values.reduce((sum, value) => sum + value, 0) / values.length

/** The standard deviation of a sample, with the divisor n − 1. It is NaN for fewer than two values. */
export function deviationOf(values: readonly number[]): number {
  if (values.length < 2) return NaN
  const mean = meanOf(values)
  return Math.sqrt(values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / (values.length - 1))
}

/** Interpolates linearly between the sorted values, of which the first is at 0 % and the last at 100 %. */
export function quantileOf(sorted: readonly number[], percent: number): number {
  const place = (percent / 100) * (sorted.length - 1)
  const below = Math.floor(place)
  return sorted[below] + (place - below) * (sorted[Math.ceil(place)] - sorted[below])
}

/** The edges of intervals that cover a range in about `count` steps, each 1, 2 or 5 times a power of ten. */
export function roundEdges([low, high]: Interval, count: number, leastStep: number = 0): number[] {
  const size = Math.max(Math.abs(low), Math.abs(high)) || 1
  // Values that differ only by the solver's tolerance share an interval.
  const rough = Math.max((high - low) / count, leastStep, 1e-6 * size)
  const power = 10 ** Math.floor(Math.log10(rough))
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10)
  const edgeAt = (k: number): number => Number((k * step).toPrecision(12))
  let first = Math.round(low / step)
  if (edgeAt(first) > low) first--
  const edges = [edgeAt(first)]
  while (edges[edges.length - 1] <= high) edges.push(edgeAt(first + edges.length))
  return edges
}

/** An interval includes its lower edge, and the last also its upper one. */
export const intervalOf = (edges: readonly number[], value: number): number =>
  Math.max(
    0,
    Math.min(
      edges.length - 2,
      edges.findLastIndex((edge) => edge <= value),
    ),
  )
