import { add, distance, dot3, subtract, times, type Vec3 } from '../../../mesh/vec3'

export type Segment = readonly [Vec3, Vec3]

const clamp = (value: number): number => Math.max(0, Math.min(1, value || 0))

function gapBetween([a, b]: Segment, [c, d]: Segment): number {
  const [u, v, w] = [subtract(b, a), subtract(d, c), subtract(a, c)]
  const [uu, uv, vv, uw, vw] = [dot3(u, u), dot3(u, v), dot3(v, v), dot3(u, w), dot3(v, w)]
  const t = clamp((uv * clamp((uv * vw - vv * uw) / (uu * vv - uv * uv)) + vw) / vv)
  return distance(add(a, times(u, clamp((uv * t - uw) / uu))), add(c, times(v, t)))
}

/** Whether two segments that were apart at the start, and so are no neighbours, have come within `reach`. */
export function touchesItself(before: readonly Segment[], after: readonly Segment[], reach: number): boolean {
  const spans = after
    .map(([a, b], k) => ({ k, low: Math.min(a[0], b[0]), high: Math.max(a[0], b[0]) + reach }))
    .sort((p, q) => p.low - q.low)
  return spans.some(({ k, high }, i) => {
    for (let j = i + 1; j < spans.length && spans[j].low <= high; j++) {
      const other = spans[j].k
      if (gapBetween(after[k], after[other]) < reach && gapBetween(before[k], before[other]) > 2 * reach) return true
    }
    return false
  })
}
