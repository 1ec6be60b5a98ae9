import { compress, type Compression } from '../ordering/compress'
import { accumulate, graphOf, indicesByKey, inverseOf, listAt, type Lists } from '../ordering/graph'
import { nestedDissection } from '../ordering/nested-dissection'
import type { SparsePattern } from '../sparse'
import { assemblyTree, type AssemblyTree } from './assembly-tree'

/** The symbolic factorisation, which depends on the pattern alone. */
export interface SymbolicAnalysis {
  readonly tree: AssemblyTree
  /** The unknowns of each front, in the order of elimination: its pivots, then its boundary. */
  readonly unknowns: Lists
  readonly entries: Entries
}

/** The matrix's entries, listed under whichever of their two unknowns is eliminated first. */
export interface Entries {
  readonly start: Int32Array
  /** The other unknown. */
  readonly partners: Int32Array
  /** The place among the matrix's values. */
  readonly sources: Int32Array
}

export function analyse(pattern: SparsePattern): SymbolicAnalysis {
  const compression = compress(graphOf(pattern))
  const tree = assemblyTree(compression.graph, nestedDissection(compression.graph))
  const order = new Int32Array(pattern.size)
  expand(tree.vertices.items, compression.members, order, 0)
  return { tree, unknowns: frontUnknowns(tree, compression), entries: sortEntries(pattern, inverseOf(order)) }
}

/** A front's boundary is what comes later among its own vertices' neighbours and its children's boundaries. */
function frontUnknowns(tree: AssemblyTree, { graph, members }: Compression): Lists {
  const count = tree.parents.length
  const start = new Int32Array(count + 1)
  for (let f = 0; f < count; f++) start[f + 1] = start[f] + tree.pivotCounts[f] + tree.boundaryCounts[f]
  const items = new Int32Array(start[count])

  const order = tree.vertices.items
  const places = inverseOf(order)
  const children = indicesByKey(tree.parents, count)
  const boundaries: Int32Array[] = []
  const listedIn = new Int32Array(graph.size).fill(-1)
  for (let f = 0; f < count; f++) {
    const later: number[] = []
    const include = (v: number): void => {
      if (places[v] < tree.vertices.start[f + 1] || listedIn[v] === f) return
      listedIn[v] = f
      later.push(places[v])
    }
    const own = listAt(tree.vertices, f)
    for (const v of own) for (let p = graph.start[v]; p < graph.start[v + 1]; p++) include(graph.neighbours[p])
    for (const child of listAt(children, f)) boundaries[child].forEach(include)
    const sorted = Int32Array.from(later).sort()
    boundaries.push(sorted.map((place) => order[place]))
    expand(own, members, items, start[f])
    expand(boundaries[f], members, items, start[f] + tree.pivotCounts[f])
  }
  return { start, items }
}

/** Writes the unknowns that `vertices` stand for into `out`, from `offset` on. */
function expand(vertices: Int32Array, { start, items }: Lists, out: Int32Array, offset: number): void {
  for (const v of vertices) for (let p = start[v]; p < start[v + 1]; p++) out[offset++] = items[p]
}

function sortEntries({ size, columnStart, rows }: SparsePattern, places: Int32Array): Entries {
  const start = new Int32Array(size + 1)
  for (let j = 0; j < size; j++) {
    for (let p = columnStart[j]; p < columnStart[j + 1]; p++) start[(places[rows[p]] < places[j] ? rows[p] : j) + 1]++
  }
  accumulate(start)
  const next = start.slice()
  const partners = new Int32Array(rows.length)
  const sources = new Int32Array(rows.length)
  for (let j = 0; j < size; j++) {
    for (let p = columnStart[j]; p < columnStart[j + 1]; p++) {
      const first = places[rows[p]] < places[j] ? rows[p] : j
      partners[next[first]] = rows[p] + j - first
      sources[next[first]++] = p
    }
  }
  return { start, partners, sources }
}
