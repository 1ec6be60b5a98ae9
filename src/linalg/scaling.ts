import type { SparseMatrix } from './sparse'

const MAX_SWEEPS = 20
const WEAK_DIAGONAL = 0.01
/** From 2⁻¹²⁸ on. Raising to a power would cost more than the rest of a narrow matrix's scaling. */
const POWERS_OF_TWO = Float64Array.from({ length: 256 }, (_, k) => 2 ** (k - 128))

/**
 * Scales s such that the largest entry in each row and column of diag(s) A diag(s) is near one. They take the units out
 * of every test on a pivot, and are powers of two, so that applying them rounds nothing.
 */
export function symmetricScales(matrix: SparseMatrix): Float64Array {
  const { scales, balanced } = scalesFromDiagonal(matrix)
  // Ruiz's iteration. A definite matrix is balanced already.
  for (let sweep = 0; !balanced && sweep < MAX_SWEEPS; sweep++) {
    const largest = largestCouplings(matrix, scales)
    let isEven = true
    for (let i = 0; i < scales.length; i++) {
      const entry = (largest[i] *= scales[i])
      isEven &&= entry === 0 || (entry > 0.5 && entry < 2)
    }
    if (isEven) break
    for (let i = 0; i < scales.length; i++) scales[i] /= Math.sqrt(largest[i] || 1)
  }
  for (let i = 0; i < scales.length; i++) {
    const exponent = Math.round(Math.log2(scales[i]))
    scales[i] = POWERS_OF_TWO[exponent + 128] ?? 2 ** exponent
  }
  return scales
}

/** The diagonal fixes the scales if it is strong. If not, many scalings balance the matrix, and some of them lose digits. */
export function hasWeakDiagonal({ pattern, lower }: SparseMatrix, scales: Float64Array): boolean {
  return scales.some((scale, j) => scale * Math.abs(lower[pattern.columnStart[j]]) * scale < WEAK_DIAGONAL)
}

/**
 * A unit diagonal, except that an unknown whose diagonal is too weak for its couplings, such as a Lagrange multiplier,
 * is scaled by those instead. Left to Ruiz's iteration, it would drag its neighbours' diagonals down with it.
 */
function scalesFromDiagonal(matrix: SparseMatrix): { scales: Float64Array; balanced: boolean } {
  const { pattern, lower, upper } = matrix
  const { size, columnStart, rows } = pattern
  const roots = new Float64Array(size)
  for (let j = 0; j < size; j++) roots[j] = Math.sqrt(Math.abs(lower[columnStart[j]]))
  const sizes = roots.slice()
  let balanced = true
  for (let j = 0; j < size; j++) {
    for (let p = columnStart[j] + 1; p < columnStart[j + 1]; p++) {
      const i = rows[p]
      const coupling = Math.max(Math.abs(lower[p]), Math.abs(upper[p]))
      if (coupling <= roots[i] * roots[j]) continue
      balanced = false
      const weak = roots[i] < roots[j] ? i : j
      const strong = i + j - weak
      if (roots[strong] > 0) sizes[weak] = Math.max(sizes[weak], coupling / roots[strong])
    }
  }
  return { scales: spreadOverZeros(matrix, sizes).map((value) => 1 / (value || 1)), balanced }
}

/** Sizes the unknowns that are coupled only to others without a diagonal. Any fixed guess would depend on the units. */
function spreadOverZeros(matrix: SparseMatrix, sizes: Float64Array): Float64Array {
  for (let sweep = 0; sweep < MAX_SWEEPS && sizes.includes(0); sweep++) {
    const known = sizes.map((value) => (value === 0 ? 0 : 1 / value))
    const couplings = largestCouplings(matrix, known)
    sizes = sizes.map((value, i) => value || couplings[i])
  }
  return sizes
}

/** For each unknown i, the largest of |A[i, j]| scales[j] and |A[j, i]| scales[j] over all j. */
function largestCouplings({ pattern, lower, upper }: SparseMatrix, scales: Float64Array): Float64Array {
  const { size, columnStart, rows } = pattern
  const largest = new Float64Array(size)
  for (let j = 0; j < size; j++) {
    let inColumn = largest[j]
    for (let p = columnStart[j], end = columnStart[j + 1]; p < end; p++) {
      const i = rows[p]
      const entry = lower === upper ? Math.abs(lower[p]) : Math.max(Math.abs(lower[p]), Math.abs(upper[p]))
      if (entry * scales[j] > largest[i]) largest[i] = entry * scales[j]
      if (entry * scales[i] > inColumn) inColumn = entry * scales[i]
    }
    largest[j] = inColumn
  }
  return largest
}
