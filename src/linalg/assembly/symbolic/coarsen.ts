import { Integers, integers, unset, zeros } from './arrays'
import { Graph } from './graph'

@unmanaged
export class Level {
  constructor(
    readonly graph: Graph,
    /** How many edges of the finest graph each entry of `neighbours` stands for. */
    readonly edgeWeights: Integers,
  ) {}
}

/**
 * Halves a graph, roughly, by contracting a matching of heavy edges. No new vertex outweighs `heaviest`. `coarseOf`
 * receives the new vertex that holds each old one.
 */
export function coarsen(fine: Level, heaviest: i32, coarseOf: Integers): Level {
  const fineSize = fine.graph.size
  const mates = unset(fineSize)
  let size = 0
  // A random order of visits is slower, and fills no less.
  for (let v = 0; v < fineSize; v++) {
    if (mates[v] >= 0) continue
    const mate = strongestFreeNeighbour(fine, v, mates, heaviest)
    mates[v] = mate
    mates[mate] = v
    coarseOf[v] = size
    coarseOf[mate] = size++
  }

  const capacity = fine.graph.edgeCount
  const coarse = new Level(new Graph(size, zeros(size + 1), integers(capacity), zeros(size)), integers(capacity))
  const start = coarse.graph.start
  const listedAt = unset(size)
  for (let v = 0; v < fineSize; v++) {
    if (mates[v] < v) continue
    start[coarseOf[v] + 1] = start[coarseOf[v]]
    absorb(coarse, fine, v, coarseOf, listedAt)
    if (mates[v] > v) absorb(coarse, fine, mates[v], coarseOf, listedAt)
  }
  return coarse
}

/** Gives v itself if there is none. */
function strongestFreeNeighbour(level: Level, v: i32, mates: Integers, heaviest: i32): i32 {
  const graph = level.graph
  let mate = v
  for (let p = graph.start[v], end = graph.start[v + 1], strongest = 0; p < end; p++) {
    const u = graph.neighbours[p]
    if (mates[u] >= 0 || level.edgeWeights[p] <= strongest || graph.weights[u] + graph.weights[v] > heaviest) continue
    mate = u
    strongest = level.edgeWeights[p]
  }
  return mate
}

/** Adds the weight and the edges of v to its coarse vertex, whose list of neighbours is the last so far. */
function absorb(coarse: Level, fine: Level, v: i32, coarseOf: Integers, listedAt: Integers): void {
  const own = coarseOf[v]
  const graph = coarse.graph
  const first = graph.start[own]
  let count = graph.start[own + 1]
  for (let p = fine.graph.start[v], end = fine.graph.start[v + 1]; p < end; p++) {
    const u = coarseOf[fine.graph.neighbours[p]]
    if (u == own) continue
    if (listedAt[u] < first) {
      listedAt[u] = count
      graph.neighbours[count] = u
      coarse.edgeWeights[count++] = fine.edgeWeights[p]
    } else coarse.edgeWeights.add(listedAt[u], fine.edgeWeights[p])
  }
  graph.start[own + 1] = count
  graph.weights.add(own, fine.graph.weights[v])
}
