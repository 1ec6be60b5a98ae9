import { cross, dot3, length3, subtract, times, type Vec3 } from '../../../mesh/vec3'
import { surfaceAxes } from '../../materials/section'

/** A flat triangle in the axes of its surface. */
export interface Facet {
  readonly e1: Vec3
  readonly e2: Vec3
  readonly normal: Vec3
  readonly area: number
  /** The corners in that frame. */
  readonly corners: readonly (readonly [number, number])[]
  /** The gradients of the area coordinates. */
  readonly gradients: readonly (readonly [number, number])[]
}

export function facetOf(points: readonly Vec3[]): Facet {
  const a = subtract(points[1], points[0])
  const b = subtract(points[2], points[0])
  const doubled = cross(a, b)
  const s = 1 / length3(doubled)
  const normal = times(doubled, s)
  const [e1, e2] = surfaceAxes(normal)
  const [ax, ay, bx, by] = [dot3(a, e1), dot3(a, e2), dot3(b, e1), dot3(b, e2)]
  // prettier-ignore
  return {
    e1, e2, normal,
    area: length3(doubled) / 2,
    corners: [[0, 0], [ax, ay], [bx, by]],
    gradients: [[s * (ay - by), s * (bx - ax)], [s * by, -s * bx], [-s * ay, s * ax]],
  }
}
