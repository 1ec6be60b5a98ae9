import type { Mesh } from '../../mesh/mesh'
import { nodesOfElement, type ElementBlock } from '../elements/part'
import { combinePoints, integrationPoints, spanned } from '../interpolation/geometry'
import type { LinearTerm } from './term'

/** ∫ m N_a N_b, on the displacements or velocities that `unknowns` lists for each node of each element. */
export function consistentMass(
  mesh: Mesh,
  block: Pick<ElementBlock, 'interpolation' | 'nodes' | 'cells' | 'mass' | 'widthAt'>,
  unknowns: Int32Array,
): LinearTerm {
  const n = unknowns.length / block.nodes.length
  const width = n * block.interpolation.nodes.length
  return {
    width,
    unknowns,
    eachMatrix(take) {
      const [pointsOf, matrix] = [integrationPoints(mesh, block.interpolation), new Float64Array(width * width)]
      for (let element = 0; element < block.cells.length; element++) {
        matrix.fill(0)
        const nodes = nodesOfElement(block, element)
        for (const { values, tangents, weight } of pointsOf(nodes)) {
          const mass =
            block.mass * weight * spanned(tangents) * (block.widthAt?.(combinePoints(mesh, nodes, values)) ?? 1)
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
