import type { SparseMatrix } from './sparse'

const MAX_SWEEPS = 20
const WEAK_DIAGONAL = 0.01
/** A double, and the mask of the exponent in its first four bytes. */
const [BITS, EXPONENT] = [new DataView(new ArrayBuffer(8)), 0x7ff00000]

/**
 * Scales s such that the largest entry in each row and column of diag(s) A diag(s) is near one. They take the units out
 * of every test on a pivot, and are powers of two, so that applying them rounds nothing.
 */
export function symmetricScales(matrix: SparseMatrix): Float64Array {
  const { scales, balanced } = scalesFromDiagonal(matrix)
  // A definite matrix is balanced already.
  if (!balanced) equilibrate(matrix, scales)
  roundToPowersOfTwo(scales)
  return scales
}

/** Ruiz's iteration. */
function equilibrate(matrix: SparseMatrix, scales: Float64Array): void {
  const largest = new Float64Array(scales.length)
  for (let sweep = 0; sweep < MAX_SWEEPS; sweep++) {
    largestCouplings(matrix, scales, largest)
    let isEven = true
    for (let i = 0; i < scales.length; i++) {
      const entry = (largest[i] *= scales[i])
      isEven &&= entry === 0 || (entry > 0.5 && entry < 2)
    }
    if (isEven) return
    for (let i = 0; i < scales.length; i++) scales[i] /= Math.sqrt(largest[i] || 1)
  }
}

/** Clears the mantissas. A logarithm would cost more than the rest of a narrow matrix's scaling. */
function roundToPowersOfTwo(values: Float64Array): void {
  for (let i = 0; i < values.length; i++) {
    BITS.setFloat64(0, Math.SQRT2 * values[i])
    BITS.setUint32(0, BITS.getUint32(0) & EXPONENT)
    BITS.setUint32(4, 0)
    values[i] = BITS.getFloat64(0)
  }
}

/** The diagonal fixes the scales if it is strong. If not, many scalings balance the matrix, and some of them lose digits. */
export function hasWeakDiagonal({ pattern, lower }: SparseMatrix, scales: Float64Array): boolean {
  for (let j = 0; j < scales.length; j++)
    if (scales[j] * Math.abs(lower[pattern.columnStart[j]]) * scales[j] < WEAK_DIAGONAL) return true
  return false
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
    const root = roots[j]
    for (let p = columnStart[j] + 1, end = columnStart[j + 1]; p < end; p++) {
      const i = rows[p]
      const bound = roots[i] * root
      if (Math.abs(lower[p]) <= bound && Math.abs(upper[p]) <= bound) continue
      const coupling = Math.max(Math.abs(lower[p]), Math.abs(upper[p]))
      balanced = false
      const weak = roots[i] < roots[j] ? i : j
      const strong = i + j - weak
      if (roots[strong] > 0) sizes[weak] = Math.max(sizes[weak], coupling / roots[strong])
    }
  }
  if (sizes.includes(0)) spreadOverZeros(matrix, sizes)
  for (let j = 0; j < size; j++) sizes[j] = 1 / (sizes[j] || 1)
  return { scales: sizes, balanced }
}

/** Sizes the unknowns that are coupled only to others without a diagonal. Any fixed guess would depend on the units. */
function spreadOverZeros(matrix: SparseMatrix, sizes: Float64Array): void {
  const [known, couplings] = [new Float64Array(sizes.length), new Float64Array(sizes.length)]
  for (let sweep = 0; sweep < MAX_SWEEPS && sizes.includes(0); sweep++) {
    for (let i = 0; i < sizes.length; i++) known[i] = sizes[i] === 0 ? 0 : 1 / sizes[i]
    largestCouplings(matrix, known, couplings)
    for (let i = 0; i < sizes.length; i++) sizes[i] ||= couplings[i]
  }
}

/** For each unknown i, writes the largest of |A[i, j]| scales[j] and |A[j, i]| scales[j] over all j. */
function largestCouplings({ pattern, lower, upper }: SparseMatrix, scales: Float64Array, largest: Float64Array): void {
  const { size, columnStart, rows } = pattern
  largest.fill(0)
  for (let j = 0; j < size; j++) {
    const scale = scales[j]
    let inColumn = largest[j]
    for (let p = columnStart[j], end = columnStart[j + 1]; p < end; p++) {
      const i = rows[p]
      const entry = lower === upper ? Math.abs(lower[p]) : Math.max(Math.abs(lower[p]), Math.abs(upper[p]))
      if (entry * scale > largest[i]) largest[i] = entry * scale
      if (entry * scales[i] > inColumn) inColumn = entry * scales[i]
    }
    largest[j] = inColumn
  }
}
