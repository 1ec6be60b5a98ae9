import type { SparseMatrix } from './sparse'
import { addScaled, norm } from './vector'

const MAX_PASSES = 4
const GOOD_ENOUGH = 64 * Number.EPSILON
/** After this many solves that were this much better than asked, the next ones are not checked. */
const [TRUSTED, MARGIN] = [2, 10]

/** Overwrites a right-hand side with the solution. `enough` is a relative residual that need not be bettered. */
export type Solve = (b: Float64Array, enough?: number) => void

/**
 * Adds iterative refinement to `solve`. As in LAPACK's dgerfs, it goes on while the residual of some equation is large
 * beside that equation's own terms, and keeps halving. That test does not depend on any scaling.
 */
export function withRefinement(matrix: SparseMatrix, solve: Solve): Solve {
  const { size } = matrix.pattern
  const unrefined = { worst: 0, checked: 0 }
  return (x, enough = 0) => {
    if (unrefined.checked >= TRUSTED && MARGIN * unrefined.worst < enough) return solve(x)
    const [b, excess, terms] = [x.slice(0, size), new Float64Array(size), new Float64Array(size)]
    solve(x)
    for (let pass = 0, previous = Infinity; pass < MAX_PASSES; pass++) {
      const error = backwardError(matrix, x, b, excess, terms)
      const left = norm(excess) / norm(b)
      if (pass === 0 && left >= 0)
        [unrefined.worst, unrefined.checked] = [Math.max(unrefined.worst, left), unrefined.checked + 1]
      if (!(MARGIN * left > enough && error > GOOD_ENOUGH && error < previous / 2)) return
      previous = error
      solve(excess)
      addScaled(x, -1, excess)
    }
  }
}

/** Writes A x − b into `excess` and |A| |x| + |b| into `terms`, in one pass, and returns their largest ratio. */
function backwardError(
  { pattern: { size, columnStart, rows }, lower, upper }: SparseMatrix,
  x: Float64Array,
  b: Float64Array,
  excess: Float64Array,
  terms: Float64Array,
): number {
  for (let i = 0; i < size; i++) {
    excess[i] = -b[i]
    terms[i] = Math.abs(b[i])
  }
  let worst = 0
  for (let j = 0; j < size; j++) {
    const xj = x[j]
    let sum = lower[columnStart[j]] * xj
    let magnitude = Math.abs(sum)
    for (let p = columnStart[j] + 1, end = columnStart[j + 1]; p < end; p++) {
      const i = rows[p]
      const below = lower[p] * xj
      const above = upper[p] * x[i]
      excess[i] += below
      terms[i] += Math.abs(below)
      sum += above
      magnitude += Math.abs(above)
    }
    excess[j] += sum
    worst = Math.max(worst, Math.abs(excess[j]) / (terms[j] + magnitude || 1))
  }
  return worst
}
