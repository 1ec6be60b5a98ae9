import { nodesOfElement, type Body } from '../elements/part'
import { integrationPoints, spanned } from '../interpolation/geometry'
import type { Site } from '../model/discretization'
import type { LinearTerm } from './term'

/** ∫ m N_a N_b on the displacements or velocities. Rotations carry no inertia. */
export function massTerm({ mesh, unknowns }: Site, body: Body): LinearTerm {
  const components = [0, 1, 2].filter((component) => unknowns.find(body.nodes[0], component) >= 0)
  const n = components.length
  const width = n * body.interpolation.nodes.length
  return {
    width,
    unknowns: unknowns.claim(body.nodes, components),
    eachMatrix(take) {
      const [pointsOf, matrix] = [integrationPoints(mesh, body.interpolation), new Float64Array(width * width)]
      for (let element = 0; element < body.cells.length; element++) {
        matrix.fill(0)
        for (const { values, tangents, weight } of pointsOf(nodesOfElement(body, element))) {
          const mass = body.mass * weight * spanned(tangents)
          for (let i = 0; i < width; i++) {
            for (let b = 0; b < values.length; b++)
              matrix[i * width + b * n + (i % n)] += mass * values[Math.floor(i / n)] * values[b]
          }
        }
        take(element, matrix)
      }
    },
  }
}
