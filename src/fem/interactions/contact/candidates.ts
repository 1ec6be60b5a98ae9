import { boxPairs } from '../../../mesh/box-pairs'
import { gapBetween, type Segment } from '../../../mesh/segments'
import type { Values } from '../../assembly/term'
import { endsOf, type Body, type Pair } from './bodies'

/** The pairs that may touch on the way from one state to another. */
export type Candidates = (from: Values, to: Values) => readonly Pair[]

/** Says whether two bodies are joined so closely that they are not meant to keep apart. */
export type Joined = (a: Body, b: Body) => boolean

/** Edges among each other. The boxes have room to spare, so the pairs are found anew only once an edge leaves its own. */
export function amongEdges(edges: readonly Body[], areJoined: Joined): Candidates {
  const boxes = new Float64Array(6 * edges.length).fill(NaN)
  let pairs: readonly Pair[] = []
  const boundsOf = (edge: Body, from: Values, to: Values, margin: number): number[] => {
    const [[a, b], [c, d]] = [endsOf(edge, from), endsOf(edge, to)]
    return [
      ...a.map((_, k) => Math.min(a[k], b[k], c[k], d[k]) - margin),
      ...a.map((_, k) => Math.max(a[k], b[k], c[k], d[k]) + margin),
    ]
  }
  return (from, to) => {
    const staysInside = (edge: Body, i: number): boolean =>
      boundsOf(edge, from, to, edge.radius).every((bound, k) =>
        k < 3 ? bound >= boxes[6 * i + k] : bound <= boxes[6 * i + k],
      )
    if (edges.every(staysInside)) return pairs
    edges.forEach((edge, i) => boxes.set(boundsOf(edge, from, to, 1.5 * edge.radius + 0.1 * edge.length), 6 * i))
    return (pairs = boxPairs(boxes)
      .map(([i, j]): Pair => [edges[i], edges[j]])
      .filter(([a, b]) => !areJoined(a, b)))
  }
}

/**
 * Bodies are joined if less than π radii of rod lie between them, since no rod can bend back in less. So are those that
 * overlap as they are drawn, next to a pair that is joined, as the members of a sharp corner do. `links` are joints.
 */
export function joinedAmong(bodies: readonly Body[], links: readonly (readonly [number, number])[]): Joined {
  const [ways, around] = [new Map<number, [node: number, length: number][]>(), new Map<number, Body[]>()]
  const append = <Item>(lists: Map<number, Item[]>, node: number, item: Item): void =>
    void lists.set(node, [...(lists.get(node) ?? []), item])
  const connect = (a: number, b: number, length: number): void => {
    append(ways, a, [b, length])
    append(ways, b, [a, length])
  }
  for (const body of bodies) {
    for (const { node } of body.nodes) append(around, node, body)
    if (body.nodes.length > 1) connect(body.nodes[0].node, body.nodes[1].node, body.length)
  }
  for (const [a, b] of links) connect(a, b, 0)

  const bodiesWithin = ({ nodes }: Body, reach: number): Body[] => {
    const found = new Map(nodes.map(({ node }) => [node, 0]))
    for (const queue = [...found]; queue.length > 0;)
      for (const [from, way] of queue.splice(0))
        for (const [node, length] of ways.get(from) ?? [])
          if (way + length <= reach && way + length < (found.get(node) ?? Infinity)) {
            found.set(node, way + length)
            queue.push([node, way + length])
          }
    return [...found.keys()].flatMap((node) => around.get(node) ?? [])
  }
  const drawn = ({ nodes }: Body): Segment => [nodes[0].point, nodes[nodes.length - 1].point]
  const known = new Map<Body, Set<Body>>()
  const joinedTo = (body: Body): Set<Body> => {
    let joined = known.get(body)
    if (joined) return joined
    known.set(body, (joined = new Set(bodiesWithin(body, Math.PI * body.radius))))
    return joined
  }
  const overlap = (a: Body, b: Body): boolean => gapBetween(drawn(a), drawn(b)) < a.radius + b.radius

  // The flood goes from pair to pair, one edge at a time.
  const front = bodies.flatMap((a) => [...joinedTo(a)].filter((b) => a !== b && overlap(a, b)).map((b): Pair => [a, b]))
  for (const [a, b] of front)
    for (const next of b.nodes.flatMap(({ node }) => around.get(node) ?? []))
      if (!joinedTo(a).has(next) && overlap(a, next)) {
        joinedTo(a).add(next)
        joinedTo(next).add(a)
        front.push([a, next], [next, a])
      }
  return (a, b) => joinedTo(a).has(b) || joinedTo(b).has(a)
}
