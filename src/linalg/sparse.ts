/**
 * The lower triangle of a structurally symmetric matrix, by columns. Rows ascend within a column, so each column starts
 * with its diagonal entry, which is always present.
 */
export interface SparsePattern {
  readonly size: number
  readonly columnStart: Int32Array
  readonly rows: Int32Array
}

/**
 * Entry p of column j holds A[rows[p], j] in `lower` and A[j, rows[p]] in `upper`; both hold the diagonal.
 * A symmetric matrix uses one array for both.
 */
export interface SparseMatrix {
  readonly pattern: SparsePattern
  readonly lower: Float64Array
  readonly upper: Float64Array
}

/** The unknowns that elements couple: `width` per element, negative where an unknown is not in the matrix. */
export interface Connectivity {
  readonly width: number
  readonly unknowns: Int32Array
}

export function zeroMatrix(pattern: SparsePattern, symmetric: boolean): SparseMatrix {
  const lower = new Float64Array(pattern.rows.length)
  return { pattern, lower, upper: symmetric ? lower : new Float64Array(lower.length) }
}

/** The place of entry (row, column) of the lower triangle, which must be in the pattern. */
export function entryIndex({ columnStart, rows }: SparsePattern, row: number, column: number): number {
  let low = columnStart[column]
  let high = columnStart[column + 1] - 1
  while (low < high) {
    const middle = (low + high) >>> 1
    if (rows[middle] < row) low = middle + 1
    else high = middle
  }
  return low
}

/** y += A x. Entries of x and y beyond the matrix are left alone. */
export function addProduct({ pattern, lower, upper }: SparseMatrix, x: Float64Array, y: Float64Array): void {
  const { size, columnStart, rows } = pattern
  for (let j = 0; j < size; j++) {
    const xj = x[j]
    const end = columnStart[j + 1]
    let sum = lower[columnStart[j]] * xj
    for (let p = columnStart[j] + 1; p < end; p++) {
      const i = rows[p]
      y[i] += lower[p] * xj
      sum += upper[p] * x[i]
    }
    y[j] += sum
  }
}

/** The pattern that holds every pair of unknowns sharing an element. */
export function patternOf(size: number, blocks: readonly Connectivity[]): SparsePattern {
  const touching = blocks.map((block) => elementsByUnknown(size, block))
  const seenIn = new Int32Array(size)
  const visitColumn = (column: number, visit: (row: number) => void): void => {
    visit(column)
    blocks.forEach(({ width, unknowns }, b) => {
      const { start, elements } = touching[b]
      for (let p = start[column]; p < start[column + 1]; p++) {
        for (let q = elements[p] * width, end = q + width; q < end; q++) {
          const row = unknowns[q]
          if (row <= column || seenIn[row] === column) continue
          seenIn[row] = column
          visit(row)
        }
      }
    })
  }

  const columnStart = new Int32Array(size + 1)
  let count = 0
  seenIn.fill(-1)
  for (let j = 0; j < size; j++) {
    visitColumn(j, () => count++)
    columnStart[j + 1] = count
  }
  const rows = new Int32Array(count)
  count = 0
  seenIn.fill(-1)
  for (let j = 0; j < size; j++) {
    visitColumn(j, (row) => (rows[count++] = row))
    rows.subarray(columnStart[j], count).sort()
  }
  return { size, columnStart, rows }
}

function elementsByUnknown(size: number, block: Connectivity): { start: Int32Array; elements: Int32Array } {
  const start = new Int32Array(size + 1)
  for (const unknown of block.unknowns) if (unknown >= 0) start[unknown + 1]++
  for (let i = 0; i < size; i++) start[i + 1] += start[i]
  const next = start.slice(0, size)
  const elements = new Int32Array(start[size])
  block.unknowns.forEach((unknown, p) => {
    if (unknown >= 0) elements[next[unknown]++] = Math.floor(p / block.width)
  })
  return { start, elements }
}
