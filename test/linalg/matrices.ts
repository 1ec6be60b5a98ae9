import { Matrix } from 'ml-matrix'
import { createDirectSolver } from '../../src/linalg/direct-solver'
import { addProduct, entryIndex, patternOf, zeroMatrix, type SparseMatrix } from '../../src/linalg/sparse'

/** Uniform in (-1, 1), by the Park–Miller generator. */
export function seeded(seed: number) {
  let state = 1 + (Math.abs(seed) % 2147483646)
  return () => (2 * (state = (state * 48271) % 2147483647)) / 2147483647 - 1
}

export function randomVector(size: number, seed = 1) {
  return Float64Array.from({ length: size }, seeded(seed))
}

/** The pattern of four-node cells on a grid of nx × ny nodes. */
export function gridPattern(nx: number, ny: number, unknownsPerNode: number) {
  const unknowns: number[] = []
  for (let y = 0; y + 1 < ny; y++) {
    for (let x = 0; x + 1 < nx; x++) {
      for (const node of [0, 1, nx, nx + 1].map((offset) => y * nx + x + offset)) {
        for (let k = 0; k < unknownsPerNode; k++) unknowns.push(node * unknownsPerNode + k)
      }
    }
  }
  return patternOf(nx * ny * unknownsPerNode, [{ width: 4 * unknownsPerNode, unknowns: Int32Array.from(unknowns) }])
}

/** Calls back with the row, the column and the place of every entry in the lower triangle. */
export function forEachEntry({ pattern }: SparseMatrix, visit: (i: number, j: number, p: number) => void) {
  for (let j = 0; j < pattern.size; j++) {
    for (let p = pattern.columnStart[j]; p < pattern.columnStart[j + 1]; p++) visit(pattern.rows[p], j, p)
  }
}

/** Unit springs between all neighbours of a grid, with nothing holding it: its null vector is constant. */
export function freeSprings(nx: number, ny: number) {
  const matrix = zeroMatrix(gridPattern(nx, ny, 1), true)
  forEachEntry(matrix, (i, j, p) => {
    if (i === j) return
    matrix.lower[p] = -1
    matrix.lower[matrix.pattern.columnStart[i]]++
    matrix.lower[matrix.pattern.columnStart[j]]++
  })
  return matrix
}

export function toDense(matrix: SparseMatrix) {
  const dense = Matrix.zeros(matrix.pattern.size, matrix.pattern.size)
  forEachEntry(matrix, (i, j, p) => dense.set(i, j, matrix.lower[p]).set(j, i, matrix.upper[p]))
  return dense
}

export function toSparse(rows: number[][]) {
  const pairs = rows.flatMap((row, i) => row.flatMap((value, j) => (value === 0 ? [] : [i, j])))
  const pattern = patternOf(rows.length, [{ width: 2, unknowns: Int32Array.from(pairs) }])
  const symmetric = rows.every((row, i) => row.every((value, j) => Object.is(value + 0, rows[j][i] + 0)))
  const matrix = zeroMatrix(pattern, symmetric)
  forEachEntry(matrix, (i, j) => {
    matrix.lower[entryIndex(pattern, i, j)] = rows[i][j]
    matrix.upper[entryIndex(pattern, i, j)] = rows[j][i]
  })
  return matrix
}

export function solveSparse(matrix: SparseMatrix, b: ArrayLike<number>) {
  const factorization = createDirectSolver().factorize(matrix)
  const x = Float64Array.from(b)
  factorization.solve(x)
  return { x, negativePivots: factorization.negativePivots, singularAt: factorization.singularAt }
}

export function product(matrix: SparseMatrix, x: Float64Array) {
  const y = new Float64Array(x.length)
  addProduct(matrix, x, y)
  return y
}

export function largest(values: Float64Array) {
  return values.reduce((most, value) => Math.max(most, Math.abs(value)), 0)
}

export function relativeError(x: Float64Array, exact: ArrayLike<number>) {
  return largest(x.map((value, i) => value - exact[i])) / largest(Float64Array.from(exact))
}

/** The residual, relative to the largest terms that it sums. A stable solver keeps it near the rounding unit. */
export function backwardError(matrix: SparseMatrix, x: Float64Array, b: Float64Array) {
  const terms = product(
    { ...matrix, lower: matrix.lower.map(Math.abs), upper: matrix.upper.map(Math.abs) },
    x.map(Math.abs),
  )
  return largest(product(matrix, x).map((value, i) => value - b[i])) / largest(terms)
}
