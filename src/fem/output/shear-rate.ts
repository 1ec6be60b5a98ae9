import { dot3 } from '../../mesh/vec3'
import type { Values } from '../assembly/term'
import { velocity } from '../dofs/fields'
import { nodesOfElement } from '../elements/part'
import { integrationPoints, spanned } from '../interpolation/geometry'
import type { Discretization } from '../model/discretization'

/**
 * A typical velocity gradient, ∫ |∇u|² / ∫ |∇u|, which a calm far field does not dilute. It serves as a scale only, so
 * the skew of the cells is ignored.
 */
export function shearRate({ mesh, dofs, blocks, dimension }: Discretization, values: Values): number {
  let [squares, sum] = [0, 0]
  for (const block of blocks) {
    const pointsOf = integrationPoints(mesh, block.interpolation)
    const slopes = block.interpolation.quadrature.map(({ xi }) => block.interpolation.evaluate(xi).gradients)
    for (let element = 0; element < block.cells.length; element++) {
      const nodes = nodesOfElement(block, element)
      const velocities = Array.from({ length: dimension }, (_, c) =>
        Array.from(nodes, (node) => values[dofs.find(velocity, node, c)]),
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
