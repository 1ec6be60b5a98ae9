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
  const touching = blocks
    .filter((block, b) => blocks.findIndex(({ unknowns }) => unknowns === block.unknowns) === b)
    .map((block) => elementsByUnknown(size, block))
  const columnStart = new Int32Array(size + 1)
  const seenIn = new Int32Array(size).fill(-1)
  let rows = new Int32Array(16 * size)
  for (let j = 0, end = 0; j < size; columnStart[++j] = end) {
    const first = end
    if (first + size > rows.length) {
      const kept = rows
      rows = new Int32Array(2 * kept.length)
      rows.set(kept)
    }
    // Most often the unknown before is of the same node, and its column serves.
    const second = j > 0 ? columnStart[j - 1] + 1 : first
    if (second < first && rows[second] === j && touching.every((block) => sharesElements(block, j))) {
      rows.copyWithin(first, second, first)
      end += first - second
    } else {
      rows[end++] = j
      for (const block of touching) end = appendRows(block, j, seenIn, rows, end)
      rows.subarray(first, end).sort()
    }
  }
  return { size, columnStart, rows: rows.slice(0, columnStart[size]) }
}

/** The elements that have unknown i are `elements[start[i]]` up to `start[i + 1]`. */
interface Incidence extends Connectivity {
  readonly start: Int32Array
  readonly elements: Int32Array
}

/** Whether unknowns j − 1 and j are in the same elements. */
function sharesElements({ start, elements }: Incidence, j: number): boolean {
  const count = start[j + 1] - start[j]
  if (count !== start[j] - start[j - 1]) return false
  for (let p = start[j]; p < start[j + 1]; p++) if (elements[p] !== elements[p - count]) return false
  return true
}

/** Writes the later unknowns of a column's elements from `end` on, each once, and returns the new end. */
function appendRows(block: Incidence, column: number, seenIn: Int32Array, rows: Int32Array, end: number): number {
  const { width, unknowns, start, elements } = block
  for (let p = start[column]; p < start[column + 1]; p++) {
    for (let q = elements[p] * width, last = q + width; q < last; q++) {
      const row = unknowns[q]
      if (row <= column || seenIn[row] === column) continue
      seenIn[row] = column
      rows[end++] = row
    }
  }
  return end
}

function elementsByUnknown(size: number, { width, unknowns }: Connectivity): Incidence {
  const start = new Int32Array(size + 1)
  for (let p = 0; p < unknowns.length; p++) if (unknowns[p] >= 0) start[unknowns[p] + 1]++
  for (let i = 0; i < size; i++) start[i + 1] += start[i]
  const next = start.slice(0, size)
  const elements = new Int32Array(start[size])
  for (let p = 0; p < unknowns.length; p++) if (unknowns[p] >= 0) elements[next[unknowns[p]]++] = Math.floor(p / width)
  return { width, unknowns, start, elements }
}

/** A symmetric matrix on the smallest pattern that holds it, for quicker products. */
export function withoutZeros({ pattern: { size, columnStart, rows }, lower }: SparseMatrix): SparseMatrix {
  const starts = new Int32Array(size + 1)
  for (let j = 0, count = 0; j < size; starts[++j] = count)
    for (let p = columnStart[j]; p < columnStart[j + 1]; p++) if (lower[p] !== 0 || rows[p] === j) count++
  const [kept, entries] = [new Int32Array(starts[size]), new Float64Array(starts[size])]
  for (let j = 0, q = 0; j < size; j++)
    for (let p = columnStart[j]; p < columnStart[j + 1]; p++)
      if (lower[p] !== 0 || rows[p] === j) {
        kept[q] = rows[p]
        entries[q++] = lower[p]
      }
  return { pattern: { size, columnStart: starts, rows: kept }, lower: entries, upper: entries }
}

export const diagonalOf = ({ pattern, lower }: SparseMatrix): Float64Array =>
  Float64Array.from(pattern.columnStart.subarray(0, -1), (p) => lower[p])

/** Of a symmetric matrix. */
export function copyOf({ pattern, lower }: SparseMatrix): SparseMatrix {
  const entries = lower.slice()
  return { pattern, lower: entries, upper: entries }
}
