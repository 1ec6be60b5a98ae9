import type { SparseMatrix } from './sparse'

/** Analyses each pattern once, factorises many times, solves many more. One run owns one solver. */
export interface LinearSolver {
  /** For a solver that partitions the matrix: each unknown's part from 0, or −1 on an interface. */
  readonly parts?: Int32Array
  /** The matrix must stay unchanged until the factorisation is released. */
  factorize(matrix: SparseMatrix): Factorization
}

export interface Factorization {
  /**
   * Overwrites the leading entries of b with the solution. Entries beyond the matrix are left alone. `enough` is a
   * relative residual that need not be bettered.
   */
  solve(b: Float64Array, enough?: number): void
  /** The same for several right-hand sides, if that is faster than one by one. */
  solveAll?(sides: readonly Float64Array[]): void
  /** The number of negative eigenvalues of a symmetric matrix. */
  readonly negativePivots?: number
  readonly determinantSign?: 1 | -1
  /** Set when the matrix is singular to working precision: an unknown that its null vector moves. */
  readonly singularAt?: number
  /** Hands the factors' memory back to the solver. */
  release(): void
}
