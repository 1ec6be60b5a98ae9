import { pointOf, type Mesh } from '../mesh/mesh'
import { cross, dot3, length3, vec3, type Vec3 } from '../mesh/vec3'
import type { Interpolation } from './interpolation'

/** Σ weights[i] · (point of nodes[i]) */
export function combinePoints({ points }: Mesh, nodes: ArrayLike<number>, weights: readonly number[]): Vec3 {
  const sum = [0, 0, 0]
  weights.forEach((weight, i) => {
    for (let c = 0; c < 3; c++) sum[c] += weight * points[3 * nodes[i] + c]
  })
  return vec3(sum)
}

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

export const pointsOf = (mesh: Mesh, nodes: ArrayLike<number>): Vec3[] =>
  Array.from(nodes, (node) => pointOf(mesh, node))
