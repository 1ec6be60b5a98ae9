import { gather, Integers, integers } from './arrays'
import { Bisection, LEFT, RIGHT, SEPARATOR } from './bisection'
import { coarsen, Level } from './coarsen'
import { Graph } from './graph'
import { randomBelow } from './random'

const COARSEST_SIZE = 60
const SEEDS = 3
/** The top separators decide most of the work of a factorisation, so large graphs get several attempts. */
const LARGE_GRAPH = 1000
const ATTEMPTS_WHEN_LARGE = 3
/** The attempts share the finer levels, which cost the most and change the least, until the graph is this much smaller. */
const SHARED_REDUCTION = 8

/** Finds a light separator on a much coarser graph, and refines it on the way back (Karypis and Kumar, 1998). */
export function bisect(graph: Graph): Bisection {
  const finest = new Level(graph, filled(graph.edgeCount, 1))
  const heaviestVertex = (3 * graph.totalWeight()) / (2 * COARSEST_SIZE)
  return bisectLevel(finest, heaviestVertex, graph.size > LARGE_GRAPH ? graph.size / SHARED_REDUCTION : 0)
}

/** The attempts part at the first level that has at most `forkSize` vertices. */
function bisectLevel(level: Level, heaviestVertex: i32, forkSize: i32): Bisection {
  const graph = level.graph
  if (graph.size <= forkSize) {
    let best = bisectLevel(level, heaviestVertex, 0)
    for (let k = 1; k < ATTEMPTS_WHEN_LARGE; k++) best = cheaper(best, bisectLevel(level, heaviestVertex, 0))
    return best
  }
  if (graph.size > COARSEST_SIZE) {
    const coarseOf = integers(graph.size)
    const coarse = coarsen(level, heaviestVertex, coarseOf)
    if (10 * coarse.graph.size <= 9 * graph.size) {
      const parts = bisectLevel(coarse, heaviestVertex, forkSize).parts
      return new Bisection(graph, gather(parts, coarseOf, graph.size)).refine()
    }
  }
  let best = growHalf(graph)
  for (let k = 1; k < SEEDS; k++) best = cheaper(best, growHalf(graph))
  return best
}

function cheaper(a: Bisection, b: Bisection): Bisection {
  return b.cost() < a.cost() ? b : a
}

/** Grows the left side breadth first from a random seed, and refines its frontier as the separator. */
function growHalf(graph: Graph): Bisection {
  const parts = filled(graph.size, RIGHT)
  const reached = integers(graph.size)
  let seed = randomBelow(graph.size)
  for (let head = 0, tail = 0, excessOnRight = graph.totalWeight(); excessOnRight > 0; head++) {
    if (head == tail) {
      // The first turn, or a connected piece is used up.
      while (parts[seed] != RIGHT) seed = (seed + 1) % graph.size
      excessOnRight -= graph.weights[seed]
      reached[tail++] = seed
    }
    const v = reached[head]
    parts[v] = LEFT
    excessOnRight -= graph.weights[v]
    for (let p = graph.start[v]; p < graph.start[v + 1]; p++) {
      const u = graph.neighbours[p]
      if (parts[u] != RIGHT) continue
      parts[u] = SEPARATOR
      excessOnRight -= graph.weights[u]
      reached[tail++] = u
    }
  }
  return new Bisection(graph, parts).refine()
}

function filled(length: i32, value: i32): Integers {
  const array = integers(length)
  for (let i = 0; i < length; i++) array[i] = value
  return array
}
