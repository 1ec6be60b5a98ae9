import { add, cross, distance, dot3, length3, subtract, type Vec3 } from '../vec3'

/** Ear clipping takes the cube of the count of corners. */
const MOST_CORNERS = 500
/** A corner that turns by less than this is straight. */
const STRAIGHT = 1e-6

/**
 * Cuts a polygon into cells that cover it once and keep all its corners, each as places in `points`. A convex
 * quadrilateral stays whole. Returns nothing if the polygon crosses itself, or is concave with too many corners.
 */
export function cutPolygon(points: readonly Vec3[]): number[][] | undefined {
  const corners = [...points.keys()]
  if (corners.length === 3) return [corners]
  const areaOf = (a: number, b: number, c: number): Vec3 =>
    cross(subtract(points[b], points[a]), subtract(points[c], points[a]))
  const fan = corners.slice(2).map((k) => [0, k - 1, k])
  const normal = fan.reduce<Vec3>((sum, [a, b, c]) => add(sum, areaOf(a, b, c)), [0, 0, 0])
  /** Positive for a turn to the left, and largest for an equilateral triangle. */
  const turn = (a: number, b: number, c: number): number => {
    const squares = [a, b, c].reduce((sum, k, i) => sum + distance(points[k], points[[b, c, a][i]]) ** 2, 0)
    return dot3(areaOf(a, b, c), normal) / (length3(normal) * squares) || 0
  }
  const earAt = (k: number): [number, number, number] => [
    corners.at(k - 1) ?? 0,
    corners[k],
    corners[k + 1] ?? corners[0],
  ]
  const turns = (): number[] => corners.map((_, k) => turn(...earAt(k)))

  // With two turns to the right it is crossed, which the check of cells reports.
  if (corners.length === 4 && turns().filter((each) => each < -STRAIGHT).length !== 1) return [corners]
  if (length3(normal) === 0 || (corners.length > 4 && fan.every(([a, b, c]) => turn(a, b, c) > STRAIGHT))) return fan
  if (corners.length > MOST_CORNERS) return undefined

  const isEmpty = ([a, b, c]: number[]): boolean =>
    corners.every(
      (k) =>
        [a, b, c].some((own) => distance(points[own], points[k]) === 0) ||
        Math.min(turn(a, b, k), turn(b, c, k), turn(c, a, k)) < -STRAIGHT,
    )
  const triangles: number[][] = []
  while (corners.length > 2) {
    const shapes = turns()
    const best = [...shapes.keys()]
      .sort((a, b) => shapes[b] - shapes[a])
      .find((k) => shapes[k] > STRAIGHT && isEmpty(earAt(k)))
    // What is left may be a line, such as the bridge to a hole.
    if (best === undefined) return shapes.every((shape) => Math.abs(shape) <= STRAIGHT) ? triangles : undefined
    triangles.push(earAt(best))
    corners.splice(best, 1)
  }
  return triangles
}
