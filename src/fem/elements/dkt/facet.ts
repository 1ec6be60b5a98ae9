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
  const offsets = points.map((point) => subtract(point, points[0]))
  const doubled = cross(offsets[1], offsets[2])
  const area = length3(doubled) / 2
  const normal = times(doubled, 1 / (2 * area))
  const [e1, e2] = surfaceAxes(normal)
  const corners = offsets.map((offset) => [dot3(offset, e1), dot3(offset, e2)] as const)
  const gradients = corners.map((_, i) => {
    const [next, last] = [corners[(i + 1) % 3], corners[(i + 2) % 3]]
    return [(next[1] - last[1]) / (2 * area), (last[0] - next[0]) / (2 * area)] as const
  })
  return { e1, e2, normal, area, corners, gradients }
}
