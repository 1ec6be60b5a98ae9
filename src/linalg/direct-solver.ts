import type { Factorization, LinearSolver } from './linear-solver'
import type { SymbolicAnalysis } from './multifrontal/analyse'
import { Arena } from './multifrontal/arena'
import { subtreeCosts } from './multifrontal/assembly-tree'
import { Elimination, type Factors } from './multifrontal/factorize'
import { allFronts } from './multifrontal/front-ranges'
import { ParallelFactorizer } from './multifrontal/parallel'
import { analyseOrRecall } from './multifrontal/recent-analyses'
import { repeatableRandom } from './random'
import { withRefinement, type Solve } from './refine'
import { hasWeakDiagonal, symmetricScales } from './scaling'
import type { SparseMatrix, SparsePattern } from './sparse'
import { helperCount, startHelpers } from './threads/helpers'
import { norm, scale } from './vector'

/** Entries that grew this much during elimination have cost digits, which refinement wins back. */
const HARMFUL_GROWTH = 1e3

/** An eigenvalue of the scaled matrix below this cannot be told from the rounding of its entries. */
const ZERO_EIGENVALUE = 8 * Number.EPSILON

/** Below this many multiplications in a factorisation, messages to other threads cost as much time as the threads save. */
const WORTH_THREADS = 1e8

/** What is computed once for all matrices of one pattern. */
interface Symbolic {
  readonly analysis: SymbolicAnalysis
  readonly multiplications: number
  parallel?: ParallelFactorizer
}

const symbolics = new WeakMap<SparsePattern, Symbolic>()

/** Sparse L D Lᵀ, or L D U where the values are unsymmetric. See docs/linear-solver.md. */
export function createDirectSolver(): LinearSolver {
  const idle: Arena[] = []
  return {
    factorize(matrix) {
      const arena = idle.pop() ?? new Arena()
      return factorizationOf(matrix, arena, () => idle.push(arena))
    },
  }
}

/** Threads take a while to start, so a pattern that will want them can ask for them ahead. */
export function prepareSolver({ rows }: SparsePattern): void {
  if (rows.length > 3e5) startHelpers()
}

function symbolicOf(pattern: SparsePattern): Symbolic {
  let symbolic = symbolics.get(pattern)
  if (!symbolic) {
    const analysis = analyseOrRecall(pattern)
    symbolics.set(
      pattern,
      (symbolic = { analysis, multiplications: subtreeCosts(analysis.tree).reduce((a, b) => Math.max(a, b), 0) }),
    )
  }
  return symbolic
}

/** On as many threads as are ready. */
function eliminate(matrix: SparseMatrix, scales: Float64Array, arena: Arena): Factors {
  const [symbolic, { lower, upper }] = [symbolicOf(matrix.pattern), matrix]
  const [{ analysis }, symmetric] = [symbolic, lower === upper]
  if (symbolic.multiplications >= WORTH_THREADS) {
    startHelpers()
    const threads = Math.min(1 + helperCount(), 1 + Math.floor(symbolic.multiplications / WORTH_THREADS))
    if (threads > 1 && (symbolic.parallel?.threads !== threads || symbolic.parallel.symmetric !== symmetric))
      symbolic.parallel = new ParallelFactorizer(analysis, symmetric, threads)
    const factors = threads > 1 && symbolic.parallel?.factorize(matrix, scales, arena)
    if (factors) return factors
  }
  const range = allFronts(analysis.tree)
  return new Elimination({ analysis, range, lower, upper: symmetric ? undefined : upper, scales, mailboxes: [] }, arena)
}

function factorizationOf(matrix: SparseMatrix, arena: Arena, onRelease: () => void): Factorization {
  const scales = symmetricScales(matrix)
  const factors = eliminate(matrix, scales, arena)
  const substitute: Solve = (b) => factors.substitute([b], scales)
  const needsRefinement = factors.growth > HARMFUL_GROWTH || hasWeakDiagonal(matrix, scales)
  const solve = needsRefinement ? withRefinement(matrix, substitute) : substitute
  let diagnosis: { readonly singularAt?: number } | undefined
  let released = false

  const live = <Part>(part: Part): Part => {
    if (released) throw new Error('This factorisation was released. Factorise the matrix again to use it.')
    return part
  }

  return {
    solve: (b, enough) => live(solve)(b, enough),
    solveAll: (sides) =>
      needsRefinement ? sides.forEach((b) => live(solve)(b)) : live(factors).substitute(sides, scales),
    negativePivots: matrix.lower === matrix.upper ? factors.negativePivots : undefined,
    determinantSign: factors.negativePivots % 2 === 0 ? 1 : -1,
    /** Costs two solves, the first time it is read. */
    get singularAt() {
      diagnosis ??= { singularAt: findNullUnknown(live(factors), scales.length) }
      return diagnosis.singularAt
    },
    release() {
      if (released) return
      factors.release?.()
      onRelease()
      released = true
    },
  }
}

/**
 * Inverse iteration on the scaled matrix. Pivots alone cannot tell: that of a free rotation, which is all rounding error,
 * can be larger than that of a sound thin shell. Their smallest eigenvalues are orders of magnitude apart.
 */
function findNullUnknown(factors: Factors, size: number): number | undefined {
  const random = repeatableRandom()
  const x = new Float64Array(size).map(() => random() - 0.5)
  factors.substitute([x])
  factors.substitute([scale(x, 1 / norm(x))])
  if (norm(x) < 1 / ZERO_EIGENVALUE) return undefined
  return x.reduce((largest, value, i) => (Math.abs(value) > Math.abs(x[largest]) ? i : largest), 0)
}
