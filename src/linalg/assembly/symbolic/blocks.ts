import { Integers, integers, zeros } from './arrays'
import { Graph } from './graph'
import { Lists } from './lists'

/**
 * A pattern as dense blocks. Successive unknowns that are coupled to each other and to the same others, such as those of
 * one mesh node, make one vertex. They fill in alike, so ordering them as one loses nothing (Ashcraft, 1995).
 */
@unmanaged
export class Blocks {
  constructor(
    readonly vertexCount: i32,
    /** Vertex v has the unknowns from `first[v]` up to `first[v + 1]`. */
    readonly first: Integers,
    /** The blocks on and below the diagonal. Each has a vertex for its rows, and one for its columns. */
    readonly count: i32,
    readonly rows: Integers,
    readonly columns: Integers,
    /** How many entries before the end of a column the block's first row lies. That is the same in all its columns. */
    readonly depths: Integers,
  ) {}

  graph(): Graph {
    const size = this.vertexCount
    const rows = this.rows
    const columns = this.columns
    const degrees = zeros(size)
    for (let b = 0; b < this.count; b++) {
      if (rows[b] == columns[b]) continue
      degrees.add(rows[b], 1)
      degrees.add(columns[b], 1)
    }
    const neighbours = new Lists(degrees, size)
    for (let b = 0; b < this.count; b++) {
      if (rows[b] == columns[b]) continue
      neighbours.append(rows[b], columns[b])
      neighbours.append(columns[b], rows[b])
    }
    const weights = integers(size)
    for (let v = 0; v < size; v++) weights[v] = this.first[v + 1] - this.first[v]
    return new Graph(size, neighbours.start, neighbours.items, weights)
  }
}

export function blocksOf(size: i32, columnStart: Integers, rows: Integers): Blocks {
  const startsVertex = zeros(size + 1)
  for (let j = 0; j < size; j++) {
    if (j == 0 || !repeatsColumnBefore(columnStart, rows, j))
      markRuns(rows.from(columnStart[j]), columnStart[j + 1] - columnStart[j], startsVertex)
  }

  const first = integers(size + 1)
  const vertexOf = integers(size)
  let vertexCount = 0
  let capacity = 0
  for (let j = 0; j < size; j++) {
    if (startsVertex[j]) {
      first[vertexCount++] = j
      capacity += columnStart[j + 1] - columnStart[j]
    }
    vertexOf[j] = vertexCount - 1
  }
  first[vertexCount] = size

  const blockRows = integers(capacity)
  const blockColumns = integers(capacity)
  const depths = integers(capacity)
  let count = 0
  for (let v = 0; v < vertexCount; v++) {
    for (let p = columnStart[first[v]], end = columnStart[first[v] + 1]; p < end; count++) {
      const u = vertexOf[rows[p]]
      blockRows[count] = u
      blockColumns[count] = v
      depths[count] = end - p
      p += first[u + 1] - first[u]
    }
  }
  return new Blocks(vertexCount, first, count, blockRows, blockColumns, depths)
}

/** Whether column j has the rows of column j − 1, but for that one's diagonal. */
function repeatsColumnBefore(columnStart: Integers, rows: Integers, j: i32): bool {
  const length = columnStart[j + 1] - columnStart[j]
  if (columnStart[j] - columnStart[j - 1] != length + 1) return false
  for (let p = columnStart[j], end = p + length; p < end; p++) if (rows[p] != rows[p - length]) return false
  return true
}

/** No vertex can reach across either end of a run of successive rows. */
function markRuns(rows: Integers, length: i32, startsVertex: Integers): void {
  for (let p = 0; p < length; p++) {
    if (p == 0 || rows[p - 1] != rows[p] - 1) startsVertex[rows[p]] = 1
    if (p == length - 1 || rows[p + 1] != rows[p] + 1) startsVertex[rows[p] + 1] = 1
  }
}
