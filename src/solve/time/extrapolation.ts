import { addCombination } from '../../linalg/vector'
import type { Motion } from './dynamics'

/** The polynomial through the last few values. Unlike one made from accelerations, it keeps stiff modes bounded. */
export class Extrapolation {
  readonly past: Pick<Motion, 'time' | 'values'>[]

  constructor(
    start: Motion,
    private readonly degree: number,
  ) {
    this.past = [start]
  }

  add(end: Pick<Motion, 'time' | 'values'>): void {
    if (this.past.push(end) > this.degree + 1) this.past.shift()
  }

  /** Only the first `size` values move on. */
  at(time: number, size: number): Float64Array {
    const { past } = this
    const values = past[past.length - 1].values.slice()
    const weights = past.map((own) =>
      past.reduce(
        (weight, other) => (other === own ? weight : (weight * (time - other.time)) / (own.time - other.time)),
        1,
      ),
    )
    // The weights add up to 1. In differences, what stands still stays exactly.
    const changes = past.slice(0, -1).map((each) => each.values.subarray(0, size).map((value, i) => value - values[i]))
    addCombination(values.subarray(0, size), weights.slice(0, -1), changes)
    return values
  }

  /** The next derivative, over what the extrapolation to this time misses. It is missing while there are too few values. */
  derivativePerMiss(time: number): number | undefined {
    if (this.past.length <= this.degree) return undefined
    return this.past.reduce((factor, each, k) => (factor * (k + 1)) / (time - each.time), 1)
  }
}
