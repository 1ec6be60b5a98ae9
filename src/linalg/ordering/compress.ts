import { indicesByKey, subgraph, type Graph, type Lists } from './graph'

export interface Compression {
  readonly graph: Graph
  /** The original vertices that each vertex of `graph` stands for. */
  readonly members: Lists
}

/**
 * Merges vertices that are adjacent to each other and to the same others, such as the unknowns of one mesh node.
 * They fill in alike, so ordering them as one loses nothing (Ashcraft, 1995).
 */
export function compress(graph: Graph): Compression {
  const { size, start, neighbours } = graph
  const checksums = neighbourhoodChecksums(graph)
  const groupOf = new Int32Array(size).fill(-1)
  const adjacentTo = new Int32Array(size).fill(-1)
  const leaders: number[] = []

  const isTwin = (u: number, v: number): boolean => {
    if (checksums[u] !== checksums[v] || start[u + 1] - start[u] !== start[v + 1] - start[v]) return false
    for (let p = start[u]; p < start[u + 1]; p++) if (adjacentTo[neighbours[p]] !== v) return false
    return true
  }

  for (let v = 0; v < size; v++) {
    if (groupOf[v] >= 0) continue
    groupOf[v] = leaders.push(v) - 1
    adjacentTo[v] = v
    for (let p = start[v]; p < start[v + 1]; p++) adjacentTo[neighbours[p]] = v
    for (let p = start[v]; p < start[v + 1]; p++) {
      const u = neighbours[p]
      if (groupOf[u] < 0 && isTwin(u, v)) groupOf[u] = groupOf[v]
    }
  }

  const members = indicesByKey(groupOf, leaders.length)
  const weights = Int32Array.from(leaders, (_, group) => members.start[group + 1] - members.start[group])
  return { graph: { ...subgraph(graph, Int32Array.from(leaders), adjacentTo.fill(-1)), weights }, members }
}

function neighbourhoodChecksums({ size, start, neighbours }: Graph): Int32Array {
  const checksums = new Int32Array(size)
  for (let v = 0; v < size; v++) {
    let sum = v
    for (let p = start[v]; p < start[v + 1]; p++) sum = (sum + neighbours[p]) | 0
    checksums[v] = sum
  }
  return checksums
}
