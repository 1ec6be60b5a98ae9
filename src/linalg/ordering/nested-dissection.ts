import { repeatableRandom } from '../random'
import { LEFT, RIGHT } from './bisection'
import { identity, indicesByKey, subgraph, type Graph } from './graph'
import { orderByMinimumDegree } from './minimum-degree'
import { bisect } from './separator'

const LEAF_SIZE = 100

/** An order of elimination with little fill: each side of a separator, ordered likewise, and then the separator. */
export function nestedDissection(graph: Graph): Int32Array {
  const order = identity(graph.size)
  const scratch = new Int32Array(graph.size).fill(-1)
  const random = repeatableRandom()

  const dissect = (vertices: Int32Array): void => {
    if (vertices.length <= LEAF_SIZE) return orderByMinimumDegree(graph, vertices, scratch)
    const { start, items } = indicesByKey(bisect(subgraph(graph, vertices, scratch), random).parts, 3)
    vertices.set(items.map((k) => vertices[k]))
    for (const side of [LEFT, RIGHT]) {
      const half = vertices.subarray(start[side], start[side + 1])
      if (half.length < vertices.length) dissect(half)
      else orderByMinimumDegree(graph, half, scratch)
    }
  }

  dissect(order)
  return order
}
