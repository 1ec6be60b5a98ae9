import type { Random } from '../random'
import { Bisection, LEFT, RIGHT, SEPARATOR } from './bisection'
import { coarsen, type Level } from './coarsen'
import { totalWeight, type Graph } from './graph'

const COARSEST_SIZE = 60
const SEEDS = 3
/** The top separators decide most of the work of a factorisation, so large graphs get several attempts. */
const LARGE_GRAPH = 1000
const ATTEMPTS_WHEN_LARGE = 3
/** The attempts share the finer levels, which cost the most and change the least. */
const SHARED_UNTIL = 1 / 8

/** Finds a light separator on a much coarser graph, and refines it on the way back (Karypis and Kumar, 1998). */
export function bisect(graph: Graph, random: Random): Bisection {
  const finest = { graph, edgeWeights: new Int32Array(graph.neighbours.length).fill(1) }
  const heaviestVertex = (1.5 * totalWeight(graph)) / COARSEST_SIZE

  const bisectLevel = (level: Level, attempts: number): Bisection => {
    if (attempts > 1 && level.graph.size <= SHARED_UNTIL * graph.size)
      return bestOf(attempts, () => bisectLevel(level, 1))
    const coarse = level.graph.size > COARSEST_SIZE ? coarsen(level, heaviestVertex) : undefined
    if (!coarse || coarse.graph.size > 0.9 * level.graph.size) {
      return bestOf(SEEDS, () => growHalf(level.graph, Math.floor(random() * level.graph.size)).refine())
    }
    const { parts } = bisectLevel(coarse, attempts)
    const projected = coarse.coarseOf.map((v) => parts[v])
    return new Bisection(level.graph, projected).refine()
  }

  return bisectLevel(finest, graph.size > LARGE_GRAPH ? ATTEMPTS_WHEN_LARGE : 1)
}

function bestOf(attempts: number, attempt: () => Bisection): Bisection {
  return Array.from({ length: attempts }, attempt).reduce((best, next) => (next.cost < best.cost ? next : best))
}

/** Grows the left side breadth first from a seed. Its frontier is the separator. */
function growHalf(graph: Graph, seed: number): Bisection {
  const { size, start, neighbours, weights } = graph
  const parts = new Int32Array(size).fill(RIGHT)
  const reached: number[] = []
  let excessOnRight = totalWeight(graph)

  const reach = (v: number): void => {
    parts[v] = SEPARATOR
    excessOnRight -= weights[v]
    reached.push(v)
  }

  for (let head = 0; excessOnRight > 0; head++) {
    if (head === reached.length) {
      // The first turn, or a connected piece is used up.
      while (parts[seed] !== RIGHT) seed = (seed + 1) % size
      reach(seed)
    }
    const v = reached[head]
    parts[v] = LEFT
    excessOnRight -= weights[v]
    for (let p = start[v]; p < start[v + 1]; p++) if (parts[neighbours[p]] === RIGHT) reach(neighbours[p])
  }
  return new Bisection(graph, parts)
}
