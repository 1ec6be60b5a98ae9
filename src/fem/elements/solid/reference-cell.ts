import type { Shape } from '../../../mesh/shapes'
import { interpolationOf } from '../../interpolation/cell-interpolation'
import type { Interpolation, QuadraturePoint } from '../../interpolation/interpolation'
import { reducedInterpolation } from '../../interpolation/reduced'

/** What all solid elements of one kind share. */
export class ReferenceCell {
  readonly interpolation: Interpolation
  /** Which of the cell's nodes it uses. */
  readonly places: readonly number[]
  readonly quadrature: readonly QuadraturePoint[]
  /** N by point and node. */
  readonly values: readonly (readonly number[])[]
  /** ∂N/∂ξ by point, node and three directions. In a plane the third is N itself, which gives the hoop strain. */
  readonly gradients: Float64Array
  /** The same at the corners. */
  readonly cornerGradients: Float64Array

  constructor(
    readonly shape: Shape,
    usesFaceNodes: boolean,
  ) {
    const reduced = usesFaceNodes ? undefined : reducedInterpolation(shape, 2)
    const interpolation = (this.interpolation = reduced ?? interpolationOf(shape))
    this.places = reduced?.places ?? [...interpolation.nodes.keys()]
    this.quadrature = interpolation.quadrature
    const tableAt = (places: readonly (readonly number[])[]): Float64Array =>
      Float64Array.from(
        places
          .map((xi) => interpolation.evaluate(xi))
          .flatMap(({ values, gradients: [r, s, t = values] }) => values.flatMap((_, a) => [r[a], s[a], t[a]])),
      )
    this.values = this.quadrature.map(({ xi }) => interpolation.evaluate(xi).values)
    this.gradients = tableAt(this.quadrature.map(({ xi }) => xi))
    this.cornerGradients = tableAt(reducedInterpolation(shape, 1).nodes)
  }
}
