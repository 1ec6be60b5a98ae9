import type { Factorization } from '../../linalg/linear-solver'
import type { State } from '../problem'

/* Vectors here are states with λ = 0, so that the correctors' accelerators apply to them as they are. */

export interface LinearSystem {
  readonly symmetric: boolean
  /** K x */
  times(x: State): State
}

/** An approximate solution x of K x = b. */
export interface Approximation {
  /** x */
  readonly state: State
  /** b − K x. It may come from a recurrence, so it is checked before x is accepted, unless it is `exact`. */
  readonly residual: State
  readonly exact?: boolean
}

/**
 * Yields an approximation for each solve with `old`, the factors of an older matrix K*. It has no end, and a breakdown
 * shows as a residual that is not finite. `enough` is the norm of a residual that need not be bettered.
 */
export type Iteration = (b: State, old: Factorization, enough?: number) => Iterable<Approximation>

/** An iterative method, with what it learns during one run. */
export interface IterativeMethod {
  /** Does the work that all right-hand sides share. Returns nothing if the method does not suit the matrix. */
  prepare(system: LinearSystem): Iteration | undefined
  /** Is given every solution of the run to keep, however it was found. */
  learn?(solution: State): void
}
