import { angleBetween, between, cross, distance, dot, leftOf, minus, step, turned, type Vec2 } from './plane'

/** A straight line or a circular arc. */
export interface Side {
  readonly from: Vec2
  readonly to: Vec2
  /** The angle that it turns through, in radians and counter-clockwise. It is 0 on a straight side. */
  readonly sweep: number
}

const chordOf = ({ from, to }: Side): number => distance(from, to)

export const radiusOf = (side: Side): number => chordOf(side) / Math.abs(2 * Math.sin(side.sweep / 2))
export const lengthOf = (side: Side): number => (side.sweep ? radiusOf(side) * Math.abs(side.sweep) : chordOf(side))

export const centreOf = ({ from, to, sweep }: Side): Vec2 =>
  step(between(from, to), leftOf(minus(to, from)), 0.5 / Math.tan(sweep / 2))

/** The point at a share `t` of the length. It goes by the chord, since the centre of a flat arc is far away. */
export function pointAt({ from, to, sweep }: Side, t: number): Vec2 {
  if (t === 1) return to
  if (!sweep) return between(from, to, t)
  return step(from, turned(minus(to, from), ((t - 1) * sweep) / 2), Math.sin((t * sweep) / 2) / Math.sin(sweep / 2))
}

export const tangentAt = (side: Side, t: number): Vec2 =>
  step([0, 0], turned(minus(side.to, side.from), (t - 0.5) * side.sweep), 1 / chordOf(side))

/** The sweep of the arc that passes through a third point. */
export const sweepThrough = (from: Vec2, via: Vec2, to: Vec2): number =>
  2 * angleBetween(minus(via, from), minus(to, via))

/** The share of the length at which the side comes nearest to a point. */
export function nearestShare(side: Side, point: Vec2): number {
  const { from, to, sweep } = side
  const centre = sweep ? centreOf(side) : undefined
  const t = centre
    ? 0.5 + angleBetween(minus(pointAt(side, 0.5), centre), minus(point, centre)) / sweep
    : dot(minus(point, from), minus(to, from)) / chordOf(side) ** 2
  return Math.max(0, Math.min(t, 1))
}

export const nearestPoint = (side: Side, point: Vec2): Vec2 => pointAt(side, nearestShare(side, point))
export const distanceTo = (side: Side, point: Vec2): number => distance(nearestPoint(side, point), point)

/** Points whose bounding box is that of the side. */
export function extremesOf(side: Side): Vec2[] {
  if (!side.sweep || chordOf(side) === 0) return [side.from, side.to]
  const [[x, y], r] = [centreOf(side), radiusOf(side)]
  // prettier-ignore
  const poles: Vec2[] = [[x + r, y], [x, y + r], [x - r, y], [x, y - r]]
  return [side.from, side.to, ...poles.map((pole) => nearestPoint(side, pole))]
}

/** The points at which two sides come within `tolerance` of each other, where they cross, touch or overlap. */
export const contactsOf = (a: Side, b: Side, tolerance: number): Vec2[] =>
  [...meetingsOf(a, b), a.from, a.to, b.from, b.to].filter(
    (point) => distanceTo(a, point) <= tolerance && distanceTo(b, point) <= tolerance,
  )

/** Where the whole lines or circles of two sides cross, or else come nearest. Parallel ones give no finite point. */
function meetingsOf(a: Side, b: Side): Vec2[] {
  if (!b.sweep && a.sweep) return meetingsOf(b, a)
  if (!b.sweep) {
    const [u, v] = [minus(a.to, a.from), minus(b.to, b.from)]
    return [step(a.from, u, cross(minus(b.from, a.from), v) / cross(u, v))]
  }
  const [centre, radius] = [centreOf(b), radiusOf(b)]
  const [origin, direction] = a.sweep
    ? radicalAxis(centreOf(a), radiusOf(a), centre, radius)
    : [a.from, tangentAt(a, 0)]
  const foot = step(origin, direction, dot(minus(centre, origin), direction))
  const half = Math.sqrt(Math.max(0, radius ** 2 - distance(foot, centre) ** 2))
  return [step(foot, direction, half), step(foot, direction, -half)]
}

/** The line through the crossings of two circles, as a point and a unit direction. */
function radicalAxis(a: Vec2, ra: number, b: Vec2, rb: number): [Vec2, Vec2] {
  const d = distance(a, b)
  return [between(a, b, 0.5 + (ra ** 2 - rb ** 2) / (2 * d ** 2)), step([0, 0], leftOf(minus(b, a)), 1 / d)]
}

/** The area inside a closed loop. It is positive if the loop runs counter-clockwise. */
export function areaOf(loop: readonly Side[]): number {
  const origin = loop[0].from
  return loop.reduce((sum, side) => {
    const segment = side.sweep && radiusOf(side) ** 2 * (side.sweep - Math.sin(side.sweep))
    return sum + (cross(minus(side.from, origin), minus(side.to, origin)) + segment) / 2
  }, 0)
}

/** Whether a closed loop winds round a point. */
export function encloses(loop: readonly Side[], point: Vec2): boolean {
  const winding = loop.reduce((sum, side) => {
    const angle = angleBetween(minus(side.from, point), minus(side.to, point))
    // Seen from inside its circle, an arc always goes the way that it turns.
    const wraps = angle * side.sweep < 0 && distance(point, centreOf(side)) < radiusOf(side)
    return sum + angle + (wraps ? 2 * Math.PI * Math.sign(side.sweep) : 0)
  }, 0)
  return Math.abs(winding) > Math.PI
}

export const reversed = <S extends Side>(side: S): S => ({ ...side, from: side.to, to: side.from, sweep: -side.sweep })

/** The angle on the left of a loop, where one side ends and the next begins. */
export const cornerAngle = (before: Side, after: Side): number =>
  Math.PI - angleBetween(tangentAt(before, 1), tangentAt(after, 0))
