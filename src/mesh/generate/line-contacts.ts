import { add, cross, distance, dot3, subtract, times, type Vec3 } from '../vec3'

/** The indices of a line's two points. */
export type Ends = readonly [number, number]

/** Where lines touch other than at a point that they share. `at` runs from 0 to 1 along a line. */
export type Contact =
  | { readonly kind: 'junction'; readonly line: number; readonly at: number; readonly point: number }
  | { readonly kind: 'miss'; readonly line: number; readonly gap: number; readonly point: number }
  | { readonly kind: 'overlap'; readonly lines: Ends }
  | { readonly kind: 'crossing'; readonly lines: Ends; readonly at: Ends; readonly place: Vec3 }

/** A point this near a line, relative to the shorter of the two lines, was probably meant to lie on it. */
const NEAR = 1e-3

export function findContacts(
  points: readonly Vec3[],
  lines: readonly Ends[],
  tolerance: number,
  found: (contact: Contact) => void,
): void {
  const lengths = lines.map(([a, b]) => distance(points[a], points[b]))
  const spans = lines.map(([a, b]) => subtract(points[b], points[a]))

  /** Whether `point` lies on `line`. It allocates nothing, since all the spokes of a hub are neighbours. */
  const touches = (point: number, line: number, reach: number): boolean => {
    if (point === lines[line][0] || point === lines[line][1]) return true
    const start = points[lines[line][0]]
    const span = spans[line]
    const x = points[point][0] - start[0]
    const y = points[point][1] - start[1]
    const z = points[point][2] - start[2]
    const at = Math.min(Math.max((x * span[0] + y * span[1] + z * span[2]) / lengths[line] ** 2, 0), 1)
    const gap = Math.sqrt((x - at * span[0]) ** 2 + (y - at * span[1]) ** 2 + (z - at * span[2]) ** 2)
    if (gap <= tolerance) found({ kind: 'junction', line, at, point })
    else if (gap <= reach) found({ kind: 'miss', line, gap, point })
    return gap <= tolerance
  }

  forNeighbours(
    points,
    lines,
    (line) => tolerance + NEAR * lengths[line],
    (first, second) => {
      const reach = NEAR * Math.min(lengths[first], lengths[second])
      let common = -1
      let overlap = false
      for (let k = 0; k < 4; k++) {
        const point = lines[k < 2 ? first : second][k % 2]
        if (!touches(point, k < 2 ? second : first, reach)) continue
        overlap ||= common >= 0 && common !== point
        common = point
      }
      if (overlap) found({ kind: 'overlap', lines: [first, second] })
      if (common >= 0) return
      const [start, u, v] = [points[lines[first][0]], spans[first], spans[second]]
      const [between, normal] = [subtract(points[lines[second][0]], start), cross(u, v)]
      const square = dot3(normal, normal)
      const at = [dot3(cross(between, v), normal) / square, dot3(cross(between, u), normal) / square] as const
      if (at.every((t) => t > 0 && t < 1) && Math.abs(dot3(between, normal)) <= tolerance * Math.sqrt(square))
        found({ kind: 'crossing', lines: [first, second], at, place: add(start, times(u, at[0])) })
    },
  )
}

/** Visits the pairs of lines whose bounding boxes meet, by a sweep along the axis on which they are least crowded. */
function forNeighbours(
  points: readonly Vec3[],
  lines: readonly Ends[],
  marginOf: (line: number) => number,
  visit: (first: number, second: number) => void,
): void {
  const [sweep, ...others] = [0, 1, 2]
    .map((axis) => {
      const low = Float64Array.from(lines, ([a, b], k) => Math.min(points[a][axis], points[b][axis]) - marginOf(k))
      const high = Float64Array.from(lines, ([a, b], k) => Math.max(points[a][axis], points[b][axis]) + marginOf(k))
      const range = high.reduce((a, b) => Math.max(a, b)) - low.reduce((a, b) => Math.min(a, b))
      return { low, high, crowding: high.reduce((sum, value, k) => sum + value - low[k], 0) / range }
    })
    .sort((a, b) => a.crowding - b.crowding)
  const [{ low: lowU, high: highU }, { low: lowV, high: highV }] = others
  const order = Int32Array.from(lines.keys()).sort((a, b) => sweep.low[a] - sweep.low[b])
  for (let i = 0; i < order.length; i++) {
    const a = order[i]
    for (let j = i + 1; j < order.length && sweep.low[order[j]] <= sweep.high[a]; j++) {
      const b = order[j]
      if (lowU[a] <= highU[b] && lowU[b] <= highU[a] && lowV[a] <= highV[b] && lowV[b] <= highV[a])
        visit(Math.min(a, b), Math.max(a, b))
    }
  }
}
