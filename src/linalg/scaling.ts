import type { SparseMatrix } from './sparse'

const MAX_SWEEPS = 20
const WEAK_DIAGONAL = 0.01

/**
 * Scales s such that the largest entry in each row and column of diag(s) A diag(s) is near one. They take the units out
 * of every test on a pivot, and are powers of two, so that applying them rounds nothing.
 */
export function symmetricScales(matrix: SparseMatrix): Float64Array {
  const scales = scalesFromDiagonal(matrix)
  // Ruiz's iteration. A definite matrix is balanced already.
  for (let sweep = 0; sweep < MAX_SWEEPS; sweep++) {
    const largest = largestEntries(matrix, scales)
    if (largest.every((entry) => entry === 0 || (entry > 0.5 && entry < 2))) break
    largest.forEach((entry, i) => (scales[i] /= Math.sqrt(entry || 1)))
  }
  return scales.map((scale) => 2 ** Math.round(Math.log2(scale)))
}

/** The diagonal fixes the scales if it is strong. If not, many scalings balance the matrix, and some of them lose digits. */
export function hasWeakDiagonal({ pattern, lower }: SparseMatrix, scales: Float64Array): boolean {
  return scales.some((scale, j) => scale * Math.abs(lower[pattern.columnStart[j]]) * scale < WEAK_DIAGONAL)
}

/**
 * A unit diagonal, except that an unknown whose diagonal is too weak for its couplings, such as a Lagrange multiplier,
 * is scaled by those instead. Left to Ruiz's iteration, it would drag its neighbours' diagonals down with it.
 */
function scalesFromDiagonal({ pattern, lower, upper }: SparseMatrix): Float64Array {
  const { size, columnStart, rows } = pattern
  const roots = new Float64Array(size)
  for (let j = 0; j < size; j++) roots[j] = Math.sqrt(Math.abs(lower[columnStart[j]]))
  const sizes = roots.slice()
  for (let j = 0; j < size; j++) {
    for (let p = columnStart[j] + 1; p < columnStart[j + 1]; p++) {
      const i = rows[p]
      const coupling = Math.max(Math.abs(lower[p]), Math.abs(upper[p]))
      if (coupling <= roots[i] * roots[j]) continue
      const weak = roots[i] < roots[j] ? i : j
      const strong = i + j - weak
      if (roots[strong] > 0) sizes[weak] = Math.max(sizes[weak], coupling / roots[strong])
    }
  }
  return sizes.map((value) => 1 / (value || 1))
}

function largestEntries({ pattern, lower, upper }: SparseMatrix, scales: Float64Array): Float64Array {
  const { size, columnStart, rows } = pattern
  const largest = new Float64Array(size)
  for (let j = 0; j < size; j++) {
    for (let p = columnStart[j]; p < columnStart[j + 1]; p++) {
      const i = rows[p]
      const entry = scales[i] * Math.max(Math.abs(lower[p]), Math.abs(upper[p])) * scales[j]
      if (entry > largest[i]) largest[i] = entry
      if (entry > largest[j]) largest[j] = entry
    }
  }
  return largest
}
