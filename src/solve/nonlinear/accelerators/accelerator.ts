import { addCombination, norm } from '../../../linalg/vector'
import type { State } from '../../problem'

/** One turn of a corrector: where it stood, the increment that it made, and the residuals before and after. */
export interface Iterate {
  readonly state: State
  readonly increment: State
  readonly residual: Float64Array
  readonly nextResidual: Float64Array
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

/** An accelerator that works in cycles of `restart` iterates. `extrapolate` gets two or more, and may fail. */
export function cyclic(restart: number, extrapolate: (cycle: readonly Iterate[]) => State | undefined): Accelerator {
  return () => {
    let cycle: Iterate[] = []
    return {
      push(iterate) {
        cycle.push(iterate)
        if (cycle.length < 2) return { restart: false }
        const state = extrapolate(cycle)
        const usable = state && Number.isFinite(norm(state))
        const done = !usable || cycle.length >= restart
        if (done) cycle = []
        return { state: usable ? state : undefined, restart: done }
      },
    }
  }
}

/**
 * S₀ + Σ c_l ΔS_l over the last increments, as many as there are weights. Methods that find k − 1 weights from k
 * increments thereby return their extrapolation after one more plain iteration, which costs nothing.
 */
export function combine(cycle: readonly Iterate[], weights: readonly number[]): State {
  const used = cycle.slice(-weights.length)
  return addCombination(
    used[0].state.slice(),
    weights,
    used.map(({ increment }) => increment),
  )
}

/** The unknowns of a state or residual. λ has another unit, so it takes no part in scalar products. */
export const withoutLoad = (state: State): Float64Array => state.subarray(0, state.length - 1)
