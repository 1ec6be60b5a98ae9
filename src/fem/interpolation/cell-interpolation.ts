import { BARYCENTRIC_NODES, byShape, FACTORS, shapeFunctions } from '../../mesh/barycentric'
import type { Shape } from '../../mesh/shapes'
import { gaussRule, lagrange, type Interpolation } from './interpolation'
import { TETRAHEDRON_RULES, TRIANGLE_RULE } from './simplex-rules'

/** The interpolation on all nodes of a cell. */
export const interpolationOf = ({ name }: Shape): Interpolation => INTERPOLATIONS[name]

const INTERPOLATIONS = byShape((shape) =>
  FACTORS[shape.name][0] === 1 ? lagrange(shape.dimension, 2) : onSimplex(shape),
)

/** On the unit triangle or tetrahedron. A wedge is that triangle, times −1..1. */
function onSimplex(shape: Shape): Interpolation {
  const [n, isWedge] = FACTORS[shape.name]
  const barycentric = (xi: readonly number[]): number[] => {
    const own = xi.slice(0, n)
    return [own.reduce((rest, x) => rest - x, 1), ...own, ...(isWedge ? [(1 - xi[n]) / 2, (1 + xi[n]) / 2] : [])]
  }
  const rule = n === 2 ? TRIANGLE_RULE : TETRAHEDRON_RULES[6]
  return {
    dimension: shape.dimension,
    nodes: BARYCENTRIC_NODES[shape.name].map((L) => [...L.slice(1, n + 1), ...(isWedge ? [L[n + 2] - L[n + 1]] : [])]),
    quadrature: isWedge
      ? gaussRule(1, 3).flatMap((layer) =>
          rule.map(({ xi, weight }) => ({ xi: [...xi, ...layer.xi], weight: weight * layer.weight })),
        )
      : rule,
    evaluate(xi) {
      const point = barycentric(xi)
      const slopes = point.map((_, by) => shapeFunctions(shape, point, by))
      const gradients = xi.map((_, d) =>
        slopes[0].map((first, a) => (d < n ? slopes[d + 1][a] - first : (slopes[n + 2][a] - slopes[n + 1][a]) / 2)),
      )
      return { values: shapeFunctions(shape, point), gradients }
    },
    clamp: (xi) => [...intoSimplex(xi.slice(0, n)), ...xi.slice(n).map((x) => Math.max(-1, Math.min(1, x)))],
  }
}

/** The nearest point of the unit simplex. */
function intoSimplex(xi: readonly number[]): number[] {
  let [sum, excess] = [0, 0]
  xi.toSorted((a, b) => b - a).forEach((x, k) => (excess = Math.max(excess, ((sum += x) - 1) / (k + 1))))
  return xi.map((x) => Math.max(0, x - excess))
}
