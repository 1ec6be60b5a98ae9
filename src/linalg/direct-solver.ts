import type { Factorization, LinearSolver } from './linear-solver'
import { analyse, type Analysis } from './multifrontal/analyse'
import { Arena } from './multifrontal/arena'
import { factorize, type Factors } from './multifrontal/factorize'
import { repeatableRandom } from './random'
import { withRefinement, type Solve } from './refine'
import { hasWeakDiagonal, symmetricScales } from './scaling'
import type { SparseMatrix, SparsePattern } from './sparse'
import { norm, scale } from './vector'

/** Entries that grew this much during elimination have cost digits, which refinement wins back. */
const HARMFUL_GROWTH = 1e3

/** An eigenvalue of the scaled matrix below this cannot be told from the rounding of its entries. */
const ZERO_EIGENVALUE = 8 * Number.EPSILON

const analyses = new WeakMap<SparsePattern, Analysis>()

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

function analysisOf(pattern: SparsePattern): Analysis {
  const analysis = analyses.get(pattern) ?? analyse(pattern)
  analyses.set(pattern, analysis)
  return analysis
}

function factorizationOf(matrix: SparseMatrix, arena: Arena, onRelease: () => void): Factorization {
  const scales = symmetricScales(matrix)
  const factors = factorize(matrix, scales, analysisOf(matrix.pattern), arena)
  const substitute: Solve = (b) => factors.substitute(b, scales)
  const doubtful = factors.growth > HARMFUL_GROWTH || hasWeakDiagonal(matrix, scales)
  const solve = doubtful ? withRefinement(matrix, substitute) : substitute
  let diagnosis: { readonly singularAt?: number } | undefined
  let released = false

  const live = <Part>(part: Part): Part => {
    if (released) throw new Error('This factorisation was released. Factorise the matrix again to use it.')
    return part
  }

  return {
    solve: (b) => live(solve)(b),
    negativePivots: matrix.lower === matrix.upper ? factors.negativePivots : undefined,
    /** Costs two solves, the first time it is read. */
    get singularAt() {
      diagnosis ??= { singularAt: findNullUnknown(live(factors), scales.length) }
      return diagnosis.singularAt
    },
    release() {
      if (!released) onRelease()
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
  factors.substitute(x)
  factors.substitute(scale(x, 1 / norm(x)))
  if (norm(x) < 1 / ZERO_EIGENVALUE) return undefined
  return x.reduce((largest, value, i) => (Math.abs(value) > Math.abs(x[largest]) ? i : largest), 0)
}
