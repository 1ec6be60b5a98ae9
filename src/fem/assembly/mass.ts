import { nodesOfElement, type ElementBlock } from '../elements/part'
import { integrationPoints, spanned } from '../interpolation/geometry'
import type { Discretization } from '../model/discretization'
import type { LinearTerm } from './term'

/** ∫ m N_a N_b on the displacements or velocities. Rotations carry no inertia. */
export function massTerm({ mesh, dofs }: Discretization, block: ElementBlock): LinearTerm {
  const components = [0, 1, 2].filter((component) => dofs.find(block.nodes[0], component) >= 0)
  const n = components.length
  const width = n * block.interpolation.nodes.length
  return {
    width,
    unknowns: dofs.add(block.nodes, components),
    eachMatrix(take) {
      const [pointsOf, matrix] = [integrationPoints(mesh, block.interpolation), new Float64Array(width * width)]
      for (let element = 0; element < block.cells.length; element++) {
        matrix.fill(0)
        for (const { values, tangents, weight } of pointsOf(nodesOfElement(block, element))) {
          const mass = block.mass * weight * spanned(tangents)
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
