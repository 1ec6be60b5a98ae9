import { dot3 } from '../../../mesh/vec3'
import type { Values } from '../../assembly/term'
import { integrationPoints, spanned } from '../../interpolation/geometry'
import type { Site } from '../../model/discretization'
import { nodesOfElement } from '../part'

/**
 * A typical velocity gradient, ∫ |∇u|² / ∫ |∇u|, which a calm far field does not dilute. It serves as a scale only, so
 * the skew of the cells is ignored.
 */
export function shearRate({ mesh, unknowns, bodies, dimension }: Site, values: Values): number {
  let [squares, sum] = [0, 0]
  for (const body of bodies) {
    const pointsOf = integrationPoints(mesh, body.interpolation)
    const slopes = body.interpolation.quadrature.map(({ xi }) => body.interpolation.evaluate(xi).gradients)
    for (let element = 0; element < body.cells.length; element++) {
      const nodes = nodesOfElement(body, element)
      const velocities = Array.from({ length: dimension }, (_, c) =>
        Array.from(nodes, (node) => values[unknowns.find(node, c)]),
      )
      pointsOf(nodes).forEach(({ tangents, weight }, point) => {
        let square = 0
        tangents.forEach((tangent, k) => {
          for (const u of velocities)
            square += u.reduce((du, value, a) => du + value * slopes[point][k][a], 0) ** 2 / dot3(tangent, tangent)
        })
        const volume = weight * spanned(tangents)
        squares += volume * square
        sum += volume * Math.sqrt(square)
      })
    }
  }
  return sum > 0 ? squares / sum : 0
}
