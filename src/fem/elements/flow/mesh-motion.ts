import { pointOf } from '../../../mesh/mesh'
import { distance } from '../../../mesh/vec3'
import { MatrixTerm } from '../../assembly/matrix-term'
import type { FlowCells } from './flow-cells'

/** λ / μ of the mesh. It resists a change of area a little more than a change of shape. */
const LAME_RATIO = 1.5

/**
 * The mesh follows the walls as an elastic sheet. A cell is the stiffer the smaller it is (Stein, Tezduyar and Benney 2003),
 * and the nearer to a moving wall, so that large cells far away take up the motion. The equations of the nodes on those
 * walls are left out, so the sheet does not push back.
 *
 * `stiffness` is that of a cell of the `length`, on a wall. It changes no result.
 */
export function meshMotion(
  cells: FlowCells,
  unknowns: Int32Array,
  wetted: ReadonlySet<number>,
  { stiffness, length }: { stiffness: number; length: number },
): MatrixTerm {
  const { mesh, size, points, count, lengths, weights, shape } = cells
  const [width, walls] = [2 * size, Array.from(wetted, (node) => pointOf(mesh, node))]
  const [matrices, gradients] = [new Float64Array(count * width * width), new Float64Array(width)]
  for (let element = 0; element < count; element++) {
    const nodes = cells.nodesOf(element)
    const centre = pointOf(mesh, nodes[shape.centre])
    const away = walls.reduce((least, wall) => Math.min(least, distance(wall, centre)), Infinity)
    const modulus = (stiffness * length ** 2) / (lengths[element] * (lengths[element] + away))
    for (let q = 0; q < points; q++) {
      const g = cells.spatialGradients(element, q, gradients)
      const weight = modulus * weights[element * points + q]
      for (let row = 0; row < width; row++) {
        const [i, a] = [row % 2, row - (row % 2)]
        for (let column = 0; column < width && !wetted.has(nodes[a / 2]); column++) {
          const [j, b] = [column % 2, column - (column % 2)]
          const shear = g[a + j] * g[b + i] + (i === j ? g[a] * g[b] + g[a + 1] * g[b + 1] : 0)
          matrices[(element * width + row) * width + column] += weight * (shear + LAME_RATIO * g[row] * g[column])
        }
      }
    }
  }
  return new MatrixTerm(width, unknowns, matrices)
}
