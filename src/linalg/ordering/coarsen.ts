import type { Graph } from './graph'

export interface Level {
  readonly graph: Graph
  /** How many edges of the finest graph each entry of `neighbours` stands for. */
  readonly edgeWeights: Int32Array
}

export interface Coarsening extends Level {
  /** The vertex of this level that holds each vertex of the finer one. */
  readonly coarseOf: Int32Array
}

/** Halves a graph, roughly, by contracting a matching of heavy edges. No new vertex outweighs `heaviest`. */
export function coarsen(level: Level, heaviest: number): Coarsening {
  return contract(level, matchHeavyEdges(level, heaviest))
}

/** Each vertex's mate, which is itself when it has none. A random order of visits is slower, and fills no less. */
function matchHeavyEdges({ graph, edgeWeights }: Level, heaviest: number): Int32Array {
  const { size, start, neighbours, weights } = graph
  const mates = new Int32Array(size).fill(-1)
  for (let v = 0; v < size; v++) {
    if (mates[v] >= 0) continue
    let mate = v
    let strongest = 0
    for (let p = start[v]; p < start[v + 1]; p++) {
      const u = neighbours[p]
      if (mates[u] >= 0 || edgeWeights[p] <= strongest || weights[u] + weights[v] > heaviest) continue
      mate = u
      strongest = edgeWeights[p]
    }
    mates[v] = mate
    mates[mate] = v
  }
  return mates
}

function contract({ graph: fine, edgeWeights: fineEdgeWeights }: Level, mates: Int32Array): Coarsening {
  const coarseOf = new Int32Array(fine.size)
  let size = 0
  for (let v = 0; v < fine.size; v++) if (mates[v] >= v) coarseOf[v] = coarseOf[mates[v]] = size++

  const start = new Int32Array(size + 1)
  const weights = new Int32Array(size)
  const neighbours = new Int32Array(fine.start[fine.size])
  const edgeWeights = new Int32Array(neighbours.length)
  const listedAt = new Int32Array(size).fill(-1)
  let count = 0

  const absorb = (v: number, coarse: number): void => {
    weights[coarse] += fine.weights[v]
    for (let p = fine.start[v]; p < fine.start[v + 1]; p++) {
      const u = coarseOf[fine.neighbours[p]]
      if (u === coarse) continue
      if (listedAt[u] < start[coarse]) {
        listedAt[u] = count
        neighbours[count++] = u
      }
      edgeWeights[listedAt[u]] += fineEdgeWeights[p]
    }
    start[coarse + 1] = count
  }

  for (let v = 0; v < fine.size; v++) {
    if (mates[v] >= v) absorb(v, coarseOf[v])
    if (mates[v] > v) absorb(mates[v], coarseOf[v])
  }
  return { graph: { size, start, neighbours, weights }, edgeWeights, coarseOf }
}
