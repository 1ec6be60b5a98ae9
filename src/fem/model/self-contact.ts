import { pointOf } from '../../mesh/mesh'
import { add, distance, dot3, length3, subtract, times, vec3, type Vec3 } from '../../mesh/vec3'
import type { Values } from '../assembly/term'
import { displacement } from '../dofs/fields'
import type { Discretization } from './discretization'
import type { Diagnostic } from './model-error'

type Segment = readonly [Vec3, Vec3]

/** The piece of a rod between two nodes, as it moves from one state to the next. */
interface Sweep {
  readonly source: string
  readonly radius: number
  readonly rest: Segment
  readonly from: Segment
  readonly to: Segment
  /** The box round it all. */
  readonly low: Vec3
  readonly high: Vec3
}

/** Makes a function to call on each state of a path in turn. It also sees rods that cross between two of them. */
export function watchSelfContact({ mesh, blocks, dofs }: Discretization): (at: Values) => Diagnostic | undefined {
  const pieces = blocks.flatMap(({ source, radius, nodes }) =>
    radius === undefined
      ? []
      : [...nodes.keys()].filter((k) => k % 3 < 2).map((k) => ({ source, radius, ends: [nodes[k], nodes[k + 1]] })),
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
      return { source, radius, rest, from, to, low: bound(Math.min, -radius), high: bound(Math.max, radius) }
    })
    previous = at
    const source = firstCollision(sweeps)?.source
    const text = 'The rod touches or passes through itself or another, which the model does not prevent.'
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

/** Conservative advancement: two pieces cannot meet sooner than their gap over their relative speed. */
function collide(p: Sweep, q: Sweep): boolean {
  const reach = p.radius + q.radius
  const areNeighbours = gapBetween(p.rest, q.rest) <= 2 * reach
  if (areNeighbours) return false
  const [shiftsOfP, shiftsOfQ] = [p, q].map(({ from, to }) => [0, 1].map((end) => subtract(to[end], from[end])))
  const speed = Math.max(...shiftsOfP.flatMap((a) => shiftsOfQ.map((b) => length3(subtract(a, b)))))
  const placed = ({ from }: Sweep, shifts: readonly Vec3[], t: number): Segment => [
    add(from[0], times(shifts[0], t)),
    add(from[1], times(shifts[1], t)),
  ]
  for (let t = 0; t <= 1;) {
    const gap = gapBetween(placed(p, shiftsOfP, t), placed(q, shiftsOfQ, t))
    if (gap < reach) return true
    t += (gap - 0.9 * reach) / speed
  }
  return false
}

const clamp = (value: number): number => Math.max(0, Math.min(1, value || 0))

function gapBetween([a, b]: Segment, [c, d]: Segment): number {
  const [u, v, w] = [subtract(b, a), subtract(d, c), subtract(a, c)]
  const [uu, uv, vv, uw, vw] = [dot3(u, u), dot3(u, v), dot3(v, v), dot3(u, w), dot3(v, w)]
  const t = clamp((uv * clamp((uv * vw - vv * uw) / (uu * vv - uv * uv)) + vw) / vv)
  return distance(add(a, times(u, clamp((uv * t - uw) / uu))), add(c, times(v, t)))
}
