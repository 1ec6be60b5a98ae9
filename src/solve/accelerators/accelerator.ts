import { addCombination } from '../../linalg/vector'
import type { State } from '../problem'

/** One turn of a corrector: where it stood, the residual there, and the increment that it made. */
export interface Iterate {
  readonly state: State
  readonly residual: Float64Array
  readonly increment: State
}

export interface Proposal {
  /** A point that may be better than the plain iterate. It is tested, never trusted. */
  readonly state?: State
  /** Whether the corrector should now go on from the best point proposed since the last restart. */
  readonly restart: boolean
}

/** Turns a sequence of iterates into better points, and knows nothing of what produced them. */
export interface Extrapolation {
  push(iterate: Iterate): Proposal
}

/** Begins a new sequence. */
export type Accelerator = () => Extrapolation

/**
 * An accelerator that works in cycles of `restart` iterates. For k ≥ 2 iterates, `weights` gives the c_l of the
 * extrapolation S₀ + Σ_{l<k} c_l ΔS_l, or nothing if they cannot be found. That sum leaves the last increment unused,
 * so the proposal is S₁ + Σ c_l ΔS_{l+1}: the same point after one more plain iteration, which costs nothing.
 */
export function cyclic(restart: number, weights: (cycle: readonly Iterate[]) => number[] | undefined): Accelerator {
  return () => {
    let cycle: Iterate[] = []
    return {
      push(iterate) {
        cycle.push(iterate)
        if (cycle.length < 2) return { restart: false }
        const c = weights(cycle)
        const increments = cycle.slice(1).map(({ increment }) => increment)
        const state = c?.every(Number.isFinite) ? addCombination(cycle[1].state.slice(), c, increments) : undefined
        const done = !state || cycle.length >= restart
        if (done) cycle = []
        return { state, restart: done }
      },
    }
  }
}

/** The unknowns of a state or residual. λ has another unit, so it takes no part in scalar products. */
export const withoutLoad = (state: State): Float64Array => state.subarray(0, state.length - 1)
