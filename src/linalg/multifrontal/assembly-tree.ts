import { identity, indicesByKey, inverseOf, listAt, type Graph, type Lists } from '../ordering/graph'

/** The fronts of a factorisation, in postorder: each comes straight after its descendants, the heaviest first. */
export interface AssemblyTree {
  /** The vertices that each front eliminates. */
  readonly vertices: Lists
  /** Negative for a root. */
  readonly parents: Int32Array
  /** The number of unknowns that each front eliminates, and the number that it hands on to its parent. */
  readonly pivotCounts: Int32Array
  readonly boundaryCounts: Int32Array
}

/** A front joins its parent if the zeros then stored are few in number, or a small share of the two together. */
const FREE_ZEROS = 256
const ZERO_SHARE = 0.04

/** In place of the parent of a vertex that has joined another's front. */
const MERGED = -2

export function assemblyTree(graph: Graph, order: Int32Array): AssemblyTree {
  // From here on a vertex goes by its place in the order.
  const places = inverseOf(order)
  const parents = eliminationTree(graph, order, places)
  const boundaryCounts = countBoundaries(graph, order, places, parents)
  const pivotCounts = order.map((v) => graph.weights[v])
  const tops = amalgamate(parents, pivotCounts, boundaryCounts)

  const costs = subtreeCosts({
    parents,
    pivotCounts: pivotCounts.map((count, k) => (tops[k] === k ? count : 0)),
    boundaryCounts,
  })
  const fronts = postorder(
    tops.map((top, k) => (top !== k ? MERGED : parents[k] < 0 ? -1 : tops[parents[k]])),
    costs,
  )
  const frontAt = new Int32Array(graph.size)
  fronts.forEach((top, front) => (frontAt[top] = front))
  const frontOfVertex = places.map((k) => frontAt[tops[k]])
  return {
    vertices: indicesByKey(frontOfVertex, fronts.length),
    parents: fronts.map((top) => (parents[top] < 0 ? -1 : frontAt[tops[parents[top]]])),
    pivotCounts: fronts.map((top) => pivotCounts[top]),
    boundaryCounts: fronts.map((top) => boundaryCounts[top]),
  }
}

/** The multiplications that eliminate each front and all below it. Parents must come after their children. */
export function subtreeCosts({ parents, pivotCounts, boundaryCounts }: Omit<AssemblyTree, 'vertices'>): Float64Array {
  const costs = new Float64Array(parents.length)
  parents.forEach((parent, f) => {
    costs[f] += ((pivotCounts[f] + boundaryCounts[f]) ** 3 - boundaryCounts[f] ** 3) / 6
    if (parent >= 0) costs[parent] += costs[f]
  })
  return costs
}

/** The entries of L below the diagonal in a front's columns. */
export function factorLength(pivots: number, boundary: number): number {
  return (pivots * (pivots - 1)) / 2 + pivots * boundary
}

/** Liu's algorithm, with path compression. */
function eliminationTree({ size, start, neighbours }: Graph, order: Int32Array, places: Int32Array): Int32Array {
  const parents = new Int32Array(size).fill(-1)
  const ancestors = new Int32Array(size).fill(-1)
  for (let k = 0; k < size; k++) {
    for (let p = start[order[k]]; p < start[order[k] + 1]; p++) {
      for (let j = places[neighbours[p]]; j >= 0 && j < k;) {
        const next = ancestors[j]
        ancestors[j] = k
        if (next < 0) parents[j] = k
        j = next
      }
    }
  }
  return parents
}

/** Row k of L has an entry in every column on the tree's paths from its earlier neighbours up to k. */
function countBoundaries(graph: Graph, order: Int32Array, places: Int32Array, parents: Int32Array): Int32Array {
  const { size, start, neighbours, weights } = graph
  const counts = new Int32Array(size)
  const lastRow = new Int32Array(size).fill(-1)
  for (let k = 0; k < size; k++) {
    const v = order[k]
    for (let p = start[v]; p < start[v + 1]; p++) {
      for (let j = places[neighbours[p]]; j < k && lastRow[j] !== k; j = parents[j]) {
        lastRow[j] = k
        counts[j] += weights[v]
      }
    }
  }
  return counts
}

/** Merges vertices into their parents, adding up `pivotCounts`. Returns the topmost vertex of each one's front. */
function amalgamate(parents: Int32Array, pivotCounts: Int32Array, boundaryCounts: Int32Array): Int32Array {
  const size = parents.length
  const children = indicesByKey(parents, size)
  const tops = identity(size)
  const zeros = new Float64Array(size)
  for (let parent = 0; parent < size; parent++) {
    const fullestFirst = listAt(children, parent).sort((a, b) => boundaryCounts[b] - boundaryCounts[a])
    for (const child of fullestFirst) {
      const added = pivotCounts[child] * (pivotCounts[parent] + boundaryCounts[parent] - boundaryCounts[child])
      const total = zeros[parent] + zeros[child] + added
      const pivots = pivotCounts[parent] + pivotCounts[child]
      if (total > Math.max(FREE_ZEROS, ZERO_SHARE * factorLength(pivots, boundaryCounts[parent]))) continue
      tops[child] = parent
      zeros[parent] = total
      pivotCounts[parent] = pivots
    }
  }
  for (let k = size - 1; k >= 0; k--) tops[k] = tops[tops[k]]
  return tops
}

/** Of the vertices that were not merged. It is the reverse of a walk from the top down that takes the lightest child first. */
function postorder(parents: Int32Array, costs: Float64Array): Int32Array {
  const size = parents.length
  const children = indicesByKey(
    parents.map((parent) => (parent === -1 ? size : parent)),
    size + 1,
  )
  const heaviestFirst = (k: number): Int32Array => listAt(children, k).sort((a, b) => costs[b] - costs[a] || a - b)
  const [order, open] = [new Array<number>(), Array.from(heaviestFirst(size))]
  for (let k = open.pop(); k !== undefined; k = open.pop()) {
    order.push(k)
    for (const child of heaviestFirst(k)) open.push(child)
  }
  return Int32Array.from(order.reverse())
}
