import { cross, length3, normalize, subtract, times, type Vec3 } from '../../../mesh/vec3'
import { displacement } from '../../dofs/fields'
import { blendForms, combineForms, type LinearForm } from '../../dofs/linear-form'
import type { Frame } from '../../frames/frame'
import { rotationVector } from '../../frames/rotation-vector'
import { pointsOf } from '../../interpolation/geometry'
import { linearTriangle } from '../../interpolation/interpolation'
import type { Domain } from '../part'
import { facetOf } from './facet'

/** How an edge bends: the rise of w along it, and its slope at each end times its length. */
interface Edge {
  readonly length: number
  /** The axis that the slope is a rotation about. */
  readonly axis: Vec3
  readonly forms: readonly [rise: LinearForm, atStart: LinearForm, atEnd: LinearForm]
}

/** The motion of a facet between its corners, for what is joined to it there. Along each edge w is cubic. */
export class FacetMotion {
  private readonly points: readonly Vec3[]
  private readonly normal: Vec3
  private readonly u: readonly LinearForm[][]
  private readonly theta: readonly LinearForm[][]

  constructor({ mesh, dofs }: Domain, nodes: Int32Array) {
    this.points = pointsOf(mesh, nodes)
    this.normal = facetOf(this.points).normal
    this.u = Array.from(nodes, (node) => dofs.formsAt(displacement, node))
    this.theta = Array.from(nodes, (node) => dofs.formsAt(rotationVector.field, node))
  }

  displacementAt(xi: readonly number[]): LinearForm[] {
    return this.interpolate(xi, this.u, ({ forms }, a, b) => [
      this.normal,
      combineForms([b - a, (1 + a - b) / 2, (a - b - 1) / 2], forms),
    ])
  }

  frameAt(xi: readonly number[], stiffness: number): Frame {
    const coordinates = this.interpolate(xi, this.theta, ({ length, axis, forms }) => [
      times(axis, 1 / length),
      combineForms([6, -3, -3], forms),
    ])
    return { parametrization: rotationVector, coordinates, normal: this.normal, stiffness }
  }

  /** Linear between the corners, plus a b times a vector for each edge, where a and b are the area coordinates of its ends. */
  private interpolate(
    xi: readonly number[],
    atCorners: readonly LinearForm[][],
    bulge: (edge: Edge, a: number, b: number) => [direction: Vec3, size: LinearForm],
  ): LinearForm[] {
    const L = linearTriangle.evaluate(xi).values
    const bulges = [0, 1, 2].flatMap((i) => {
      const [a, b] = [L[i], L[(i + 1) % 3]]
      if (a * b < 1e-12) return []
      const [direction, size] = bulge(this.edge(i, (i + 1) % 3), a, b)
      return [direction.map((d) => combineForms([a * b * d], [size]))]
    })
    return blendForms([...L, 1, 1, 1], [...atCorners, ...bulges])
  }

  private edge(i: number, j: number): Edge {
    const { points, normal, u, theta } = this
    const lever = cross(subtract(points[j], points[i]), normal)
    const rise = combineForms(normal, blendForms([1, -1], [u[j], u[i]]))
    const forms = [rise, combineForms(lever, theta[i]), combineForms(lever, theta[j])] as const
    return { length: length3(lever), axis: normalize(lever), forms }
  }
}
