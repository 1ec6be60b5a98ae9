import { add, distance, dot3, length3, subtract, times, type Vec3 } from './vec3'

/** Its two ends may coincide. */
export type Segment = readonly [Vec3, Vec3]

export const pointOn = ([a, b]: Segment, s: number): Vec3 => add(a, times(subtract(b, a), s))

const clamp = (value: number): number => Math.max(0, Math.min(1, value || 0))

export function gapBetween([a, b]: Segment, [c, d]: Segment): number {
  const [u, v, w] = [subtract(b, a), subtract(d, c), subtract(a, c)]
  const [uu, uv, vv, uw, vw] = [dot3(u, u), dot3(u, v), dot3(v, v), dot3(u, w), dot3(v, w)]
  const t = clamp((uv * clamp((uv * vw - vv * uw) / (uu * vv - uv * uv)) + vw) / vv)
  return distance(add(a, times(u, clamp((uv * t - uw) / uu))), add(c, times(v, t)))
}

/** A segment whose ends move straight from one place to another. */
export type Sweep = readonly [from: Segment, to: Segment]

/** Whether they ever come within `reach`. Conservative advancement: they cannot meet sooner than their gap over their relative speed. */
export function comeWithin(p: Sweep, q: Sweep, reach: number): boolean {
  const [shiftsOfP, shiftsOfQ] = [p, q].map(([from, to]) => [0, 1].map((end) => subtract(to[end], from[end])))
  const speed = Math.max(...shiftsOfP.flatMap((a) => shiftsOfQ.map((b) => length3(subtract(a, b)))))
  const placed = ([from, to]: Sweep, t: number): Segment => [pointOn([from[0], to[0]], t), pointOn([from[1], to[1]], t)]
  for (let t = 0; t <= 1;) {
    const gap = gapBetween(placed(p, t), placed(q, t))
    if (gap < reach) return true
    t += (gap - 0.9 * reach) / speed
  }
  return false
}
