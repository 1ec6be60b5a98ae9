import { pointOf, type Mesh } from '../../mesh/mesh'
import { cross, dot3, length3, type Vec3 } from '../../mesh/vec3'
import type { Interpolation } from './interpolation'

/** Σ weights[i] · (point of nodes[i]) */
export function combinePoints({ points }: Mesh, nodes: ArrayLike<number>, weights: ArrayLike<number>): Vec3 {
  let x = 0
  let y = 0
  let z = 0
  for (let i = 0; i < weights.length; i++) {
    x += weights[i] * points[3 * nodes[i]]
    y += weights[i] * points[3 * nodes[i] + 1]
    z += weights[i] * points[3 * nodes[i] + 2]
  }
  return [x, y, z]
}

/** The normal of a surface, or of a plane curve to its right, times the area or length that the tangents span. */
export const normalOf = ([a, b = [0, 0, 1]]: readonly Vec3[]): Vec3 => cross(a, b)

/** The length, area or volume that one, two or three tangents span. */
export function spanned([a, b, c]: readonly Vec3[]): number {
  return c ? Math.abs(dot3(cross(a, b), c)) : length3(b ? cross(a, b) : a)
}

export interface IntegrationPoint {
  readonly values: readonly number[]
  readonly tangents: readonly Vec3[]
  /** The quadrature weight, on the reference cell. */
  readonly weight: number
}

/** Makes a function that gives the integration points of an element with the given nodes. */
export function integrationPoints(
  mesh: Mesh,
  interpolation: Interpolation,
): (nodes: ArrayLike<number>) => IntegrationPoint[] {
  const table = interpolation.quadrature.map(({ xi, weight }) => ({ ...interpolation.evaluate(xi), weight }))
  return (nodes) =>
    table.map(({ values, gradients, weight }) => ({
      values,
      weight,
      tangents: gradients.map((gradient) => combinePoints(mesh, nodes, gradient)),
    }))
}

export function pointsOf(mesh: Mesh, nodes: ArrayLike<number>): Vec3[] {
  const points: Vec3[] = []
  for (let k = 0; k < nodes.length; k++) points.push(pointOf(mesh, nodes[k]))
  return points
}
