import { pointOf } from '../../mesh/mesh'
import { comeWithin, gapBetween, type Segment } from '../../mesh/segments'
import { add, vec3, type Vec3 } from '../../mesh/vec3'
import type { Values } from '../assembly/term'
import { displacement } from '../dofs/fields'
import type { Discretization } from './discretization'
import type { Loading } from './loading'
import type { Diagnostic } from './model-error'
import { connectedPieces } from './pieces'

/** The piece of a rod between two nodes, as it moves from one state to the next. */
interface Sweep {
  readonly source: string
  readonly radius: number
  /** Whether contact keeps it from others that are. */
  readonly isGuarded: boolean
  /** The same for all that hang together. */
  readonly body?: number
  readonly rest: Segment
  readonly from: Segment
  readonly to: Segment
  /** The box round it all. */
  readonly low: Vec3
  readonly high: Vec3
}

/** Makes a function to call on each state of a path in turn. It also sees rods that cross between two of them. */
export function watchSelfContact(
  discretization: Discretization,
  { guarded }: Loading,
): ((at: Values) => Diagnostic | undefined) | undefined {
  const { mesh, blocks, dofs } = discretization
  const pieces = blocks.flatMap(({ source, radius, nodes, interpolation: { nodes: places } }) =>
    radius === undefined
      ? []
      : [...nodes.keys()]
          .filter((k) => (k + 1) % places.length > 0)
          .map((k) => ({ source, radius, ends: [nodes[k], nodes[k + 1]] })),
  )
  if (pieces.every(({ ends }) => ends.every((node) => guarded.has(node)))) return undefined
  const bodies = new Map(
    connectedPieces(discretization).flatMap(({ nodes }, k) => Array.from(nodes, (node) => [node, k] as const)),
  )
  let previous: Values | undefined
  return (at) => {
    const sweeps = pieces.map(({ source, radius, ends }): Sweep => {
      const [rest, from, to] = [undefined, previous ?? at, at].map((values): Segment => {
        const [a, b] = ends.map((node) =>
          add(pointOf(mesh, node), vec3([0, 1, 2].map((c) => values?.[dofs.find(displacement, node, c)] ?? 0))),
        )
        return [a, b]
      })
      const bound = (most: typeof Math.min, margin: number): Vec3 =>
        vec3([0, 1, 2].map((c) => most(from[0][c], from[1][c], to[0][c], to[1][c]) + margin))
      const isGuarded = ends.every((node) => guarded.has(node))
      return {
        source,
        radius,
        isGuarded,
        body: bodies.get(ends[0]),
        rest,
        from,
        to,
        low: bound(Math.min, -radius),
        high: bound(Math.max, radius),
      }
    })
    previous = at
    const source = firstCollision(sweeps)?.source
    const text =
      'The rod touches or passes through itself or another, which the model does not prevent. To prevent it, wire condition.rod-contact.'
    return source === undefined ? undefined : { level: 'warning', text, source }
  }
}

function firstCollision(sweeps: Sweep[]): Sweep | undefined {
  sweeps.sort((p, q) => p.low[0] - q.low[0])
  return sweeps.find((p, i) => {
    for (let j = i + 1; j < sweeps.length && sweeps[j].low[0] <= p.high[0]; j++) {
      const q = sweeps[j]
      const near = q.low[1] <= p.high[1] && p.low[1] <= q.high[1] && q.low[2] <= p.high[2] && p.low[2] <= q.high[2]
      if (near && collide(p, q)) return true
    }
    return false
  })
}

function collide(p: Sweep, q: Sweep): boolean {
  const reach = p.radius + q.radius
  const areNeighbours = gapBetween(p.rest, q.rest) <= (p.body === q.body ? 2 : 1.001) * reach
  return !areNeighbours && !(p.isGuarded && q.isGuarded) && comeWithin([p.from, p.to], [q.from, q.to], reach)
}
