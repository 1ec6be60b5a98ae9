import { HEXAHEDRON, QUADRILATERAL, TETRAHEDRON, TRIANGLE, WEDGE, type Shape } from '../../../mesh/shapes'
import { interpolationOf } from '../../interpolation/cell-interpolation'
import { gaussRule, type Interpolation, type QuadraturePoint } from '../../interpolation/interpolation'
import { reducedInterpolation } from '../../interpolation/reduced'
import { SHORT_TRIANGLE_RULE, TETRAHEDRON_RULES } from '../../interpolation/simplex-rules'

export type Order = 'quadratic' | 'linear' | 'incompatible'

/** What tells one solid element from another of the same shape. */
export interface Formulation {
  readonly order: Order
  /** Whether a quadratic one uses all nodes of its cell, and not only the corners and the middles of the edges. */
  readonly usesAllNodes: boolean
  /** Whether a quadratic one has only the few points of the classical element, for its stiffness and its mass. */
  readonly isReduced: boolean
  /** Whether only a projection of the change of volume is resisted. */
  readonly isProjected: boolean
}

export const isBox = (shape: Shape): boolean => shape === HEXAHEDRON || shape === QUADRILATERAL

/** What all solid elements of one kind share. */
export class ReferenceCell {
  readonly interpolation: Interpolation
  /** Along an edge. */
  readonly degree: 1 | 2
  /** Which of the cell's nodes it uses. */
  readonly places: readonly number[]
  /** The number of incompatible modes 1 − ξ², one for each direction. They follow the nodes in the tables of gradients. */
  readonly modes: number
  /** The number of functions that the pressure has in a cell, or 0 if each point has its own. */
  readonly pressures: number
  readonly quadrature: readonly QuadraturePoint[]
  readonly massRule: readonly QuadraturePoint[]
  /** N by point and node. */
  readonly values: readonly (readonly number[])[]
  /** ∂N/∂ξ by point, node and three directions. In a plane the third is N itself, which gives the hoop strain. */
  readonly gradients: Float64Array
  /** The same at the corners. */
  readonly cornerGradients: Float64Array

  constructor(
    readonly shape: Shape,
    { order, usesAllNodes, isReduced, isProjected }: Formulation,
  ) {
    const degree = (this.degree = order === 'quadratic' ? 2 : 1)
    const some = degree === 2 && usesAllNodes ? undefined : reducedInterpolation(shape, degree)
    const interpolation = (this.interpolation = some ?? interpolationOf(shape))
    this.places = some?.places ?? [...interpolation.nodes.keys()]
    this.modes = order === 'incompatible' && isBox(shape) ? shape.dimension : 0
    this.pressures = !isProjected ? 0 : degree === 2 || this.modes > 0 ? shape.dimension + 1 : 1
    this.quadrature = degree === 1 || isReduced ? shortRule(shape, degree) : interpolation.quadrature
    this.massRule = isReduced ? this.quadrature : interpolation.quadrature
    // The gradients of the modes depend on the cell, so their places stay empty here.
    const blank = new Array<number>(3 * this.modes).fill(0)
    const tableAt = (places: readonly (readonly number[])[]): Float64Array =>
      Float64Array.from(
        places
          .map((xi) => interpolation.evaluate(xi))
          .flatMap(({ values, gradients: [r, s, t = values] }) => [
            ...values.flatMap((_, a) => [r[a], s[a], t[a]]),
            ...blank,
          ]),
      )
    this.values = this.quadrature.map(({ xi }) => interpolation.evaluate(xi).values)
    this.gradients = tableAt(this.quadrature.map(({ xi }) => xi))
    this.cornerGradients = tableAt(reducedInterpolation(shape, 1).nodes)
  }
}

/** A first-order triangle needs its three points too, or as a ring it could roll without strain. */
function shortRule(shape: Shape, degree: 1 | 2): QuadraturePoint[] {
  if (shape === TETRAHEDRON) return TETRAHEDRON_RULES[degree]
  if (shape === TRIANGLE) return SHORT_TRIANGLE_RULE
  if (shape !== WEDGE) return gaussRule(shape.dimension, 2)
  return gaussRule(1, degree === 1 ? 2 : 3).flatMap((layer) =>
    SHORT_TRIANGLE_RULE.map(({ xi, weight }) => ({ xi: [...xi, ...layer.xi], weight: weight * layer.weight })),
  )
}
