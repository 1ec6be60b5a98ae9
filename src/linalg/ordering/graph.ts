import type { SparsePattern } from '../sparse'

/** An undirected graph. The neighbours of v are `neighbours[start[v]]` up to `start[v + 1]`, and never v itself. */
export interface Graph {
  readonly size: number
  readonly start: Int32Array
  readonly neighbours: Int32Array
  /** How many unknowns each vertex stands for. */
  readonly weights: Int32Array
}

/** Lists of integers, end to end: list k is `items[start[k]]` up to `start[k + 1]`. */
export interface Lists {
  readonly start: Int32Array
  readonly items: Int32Array
}

export function listAt({ start, items }: Lists, k: number): Int32Array {
  return items.subarray(start[k], start[k + 1])
}

/** List k holds, in ascending order, the indices whose key is k. Negative keys are left out. */
export function indicesByKey(keys: Int32Array, keyCount: number): Lists {
  const start = new Int32Array(keyCount + 1)
  for (let i = 0; i < keys.length; i++) if (keys[i] >= 0) start[keys[i] + 1]++
  accumulate(start)
  const next = start.slice()
  const items = new Int32Array(start[keyCount])
  for (let i = 0; i < keys.length; i++) if (keys[i] >= 0) items[next[keys[i]]++] = i
  return { start, items }
}

/** Turns counts into running totals. */
export function accumulate(counts: Int32Array): void {
  for (let k = 1; k < counts.length; k++) counts[k] += counts[k - 1]
}

export function identity(size: number): Int32Array {
  const indices = new Int32Array(size)
  for (let i = 0; i < size; i++) indices[i] = i
  return indices
}

export function inverseOf(permutation: Int32Array): Int32Array {
  const inverse = new Int32Array(permutation.length)
  for (let k = 0; k < permutation.length; k++) inverse[permutation[k]] = k
  return inverse
}

/** The graph of a matrix: one vertex for each unknown. */
export function graphOf({ size, columnStart, rows }: SparsePattern): Graph {
  const start = new Int32Array(size + 1)
  for (let j = 0; j < size; j++) {
    start[j + 1] += columnStart[j + 1] - columnStart[j] - 1
    for (let p = columnStart[j] + 1; p < columnStart[j + 1]; p++) start[rows[p] + 1]++
  }
  accumulate(start)
  const next = start.slice()
  const neighbours = new Int32Array(start[size])
  for (let j = 0; j < size; j++) {
    for (let p = columnStart[j] + 1; p < columnStart[j + 1]; p++) {
      neighbours[next[j]++] = rows[p]
      neighbours[next[rows[p]]++] = j
    }
  }
  return { size, start, neighbours, weights: new Int32Array(size).fill(1) }
}

/** The graph among `vertices`, numbered as they are listed. `scratch` is all -1, before and after. */
export function subgraph(graph: Graph, vertices: Int32Array, scratch: Int32Array): Graph {
  const size = vertices.length
  let capacity = 0
  vertices.forEach((v, k) => {
    scratch[v] = k
    capacity += graph.start[v + 1] - graph.start[v]
  })
  const start = new Int32Array(size + 1)
  const neighbours = new Int32Array(capacity)
  for (let k = 0, count = 0; k < size; k++) {
    for (let p = graph.start[vertices[k]]; p < graph.start[vertices[k] + 1]; p++) {
      if (scratch[graph.neighbours[p]] >= 0) neighbours[count++] = scratch[graph.neighbours[p]]
    }
    start[k + 1] = count
  }
  for (const v of vertices) scratch[v] = -1
  return { size, start, neighbours, weights: vertices.map((v) => graph.weights[v]) }
}

export function totalWeight({ weights }: Graph): number {
  return weights.reduce((sum, weight) => sum + weight, 0)
}
