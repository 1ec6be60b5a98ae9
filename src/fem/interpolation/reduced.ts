import { inverse } from 'ml-matrix'
import { FACTORS } from '../../mesh/barycentric'
import { TETRAHEDRON, type Shape } from '../../mesh/shapes'
import { interpolationOf } from './cell-interpolation'
import type { Interpolation } from './interpolation'
import { TETRAHEDRON_RULES } from './simplex-rules'

/** An interpolation on some nodes of a cell, in the reference coordinates of the whole cell. */
export interface Reduced extends Interpolation {
  /** Which of the cell's nodes it uses, in the cell's order. */
  readonly places: readonly number[]
}

const made = [new Map<Shape, Reduced>(), new Map<Shape, Reduced>()]

/** Of degree 1 on the corners, or of degree 2 on the corners and the middles of the edges: the serendipity family. */
export function reducedInterpolation(shape: Shape, degree: 1 | 2): Reduced {
  const known = made[degree - 1].get(shape)
  if (known) return known
  const full = interpolationOf(shape)
  const places = [...new Set(degree === 1 ? shape.corners : shape.edges.flat())].sort((a, b) => a - b)
  const nodes = places.map((k) => full.nodes[k])
  const monomials = monomialsOf(shape, degree)
  const coefficients = inverse(nodes.map((xi) => monomials.map((powers) => monomial(powers, xi)))).transpose()
  const rows = coefficients.to2DArray()
  const along = (xi: readonly number[], direction?: number): number[] => {
    const terms = monomials.map((powers) => monomial(powers, xi, direction))
    return rows.map((row) => row.reduce((sum, coefficient, k) => sum + coefficient * terms[k], 0))
  }
  const reduced: Reduced = {
    ...full,
    places,
    quadrature: shape === TETRAHEDRON ? TETRAHEDRON_RULES[5] : full.quadrature,
    nodes,
    evaluate: (xi) => ({ values: along(xi), gradients: xi.map((_, direction) => along(xi, direction)) }),
  }
  made[degree - 1].set(shape, reduced)
  return reduced
}

/** The powers of each. A cell is a product of lines and simplices, and only one of those may be of degree 2 in a monomial. */
function monomialsOf({ name, dimension }: Shape, degree: number): number[][] {
  const [simplex] = FACTORS[name]
  const all = Array.from({ length: 3 ** dimension }, (_, k) =>
    Array.from({ length: dimension }, (_, d) => Math.floor(k / 3 ** d) % 3),
  )
  return all.filter((powers) => {
    const degrees = [powers.slice(0, simplex).reduce((a, b) => a + b), ...powers.slice(simplex)]
    return degrees.every((each) => each <= degree) && degrees.filter((each) => each === 2).length <= 1
  })
}

/** Its value, or its slope along a direction. */
const monomial = (powers: readonly number[], xi: readonly number[], direction?: number): number =>
  powers.reduce((product, n, d) => product * (d === direction ? n && n * xi[d] ** (n - 1) : xi[d] ** n), 1)
