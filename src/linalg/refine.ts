import { addProduct, type SparseMatrix } from './sparse'
import { addScaled } from './vector'

const MAX_PASSES = 4
const GOOD_ENOUGH = 64 * Number.EPSILON

/** Overwrites a right-hand side with the solution. */
export type Solve = (b: Float64Array) => void

/**
 * Adds iterative refinement to `solve`. As in LAPACK's dgerfs, it goes on while the residual of some equation is large
 * beside that equation's own terms, and keeps halving. That test does not depend on any scaling.
 */
export function withRefinement(matrix: SparseMatrix, solve: Solve): Solve {
  const { pattern, lower, upper } = matrix
  const lowerMagnitudes = lower.map(Math.abs)
  const magnitudes = { pattern, lower: lowerMagnitudes, upper: upper === lower ? lowerMagnitudes : upper.map(Math.abs) }

  return (x) => {
    const b = x.slice(0, pattern.size)
    solve(x)
    for (let pass = 0, previous = Infinity; pass < MAX_PASSES; pass++) {
      const excess = b.map((value) => -value)
      const terms = b.map(Math.abs)
      addProduct(matrix, x, excess)
      addProduct(magnitudes, x.map(Math.abs), terms)
      const error = excess.reduce((worst, value, i) => Math.max(worst, Math.abs(value) / (terms[i] || 1)), 0)
      if (!(error > GOOD_ENOUGH && error < previous / 2)) return
      previous = error
      solve(excess)
      addScaled(x, -1, excess)
    }
  }
}
