import { gather, identity, Integers, unset } from './arrays'
import { LEFT, RIGHT, SEPARATOR } from './bisection'
import { Graph } from './graph'
import { indicesByKey } from './lists'
import { orderByMinimumDegree } from './minimum-degree'
import { restartRandom } from './random'
import { bisect } from './separator'
import { mark, release } from './stack'

const LEAF_SIZE = 100

/** An order of elimination with little fill: each side of a separator, ordered likewise, and then the separator. */
export function nestedDissection(graph: Graph): Integers {
  const order = identity(graph.size)
  restartRandom()
  dissect(graph, order, graph.size, unset(graph.size))
  return order
}

/** Reorders `vertices` in place. */
function dissect(graph: Graph, vertices: Integers, count: i32, scratch: Integers): void {
  const marked = mark()
  let left = count
  let right = 0
  if (count > LEAF_SIZE) {
    const byPart = indicesByKey(bisect(graph.subgraph(vertices, count, scratch)).parts, count, 3)
    const sorted = gather(vertices, byPart.items, count)
    for (let k = 0; k < count; k++) vertices[k] = sorted[k]
    left = byPart.start[RIGHT] - byPart.start[LEFT]
    right = byPart.start[SEPARATOR] - byPart.start[RIGHT]
  }
  const isLeaf = max(left, right) == count
  if (isLeaf) orderByMinimumDegree(graph, vertices, count, scratch)
  release(marked)
  if (isLeaf) return
  dissect(graph, vertices, left, scratch)
  dissect(graph, vertices.from(left), right, scratch)
}
