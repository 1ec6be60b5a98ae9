import { cellOf, cellsOf, nodeCount, type Mesh } from '../../../mesh/mesh'
import { shapeOf, sidesOf } from '../../../mesh/shapes'
import { centreOf } from '../../model/outer-sides'

/**
 * A warning, if any of these cells with reduced integration can deform without strain. Neighbours stop that, except in a
 * quadrilateral that has none, and in bricks that stand in a single row.
 */
export function hourglassWarning(mesh: Mesh, cells: readonly number[]): string | undefined {
  const { dimension } = shapeOf(cellOf(mesh, cells[0]))
  const sidesIn = (nodes: Int32Array): number[] =>
    sidesOf(shapeOf(nodes)).map((side) => centreOf(side.map((k) => nodes[k])))
  const users = new Uint8Array(nodeCount(mesh))
  for (const nodes of cellsOf(mesh))
    if (shapeOf(nodes).dimension === dimension) for (const side of sidesIn(nodes)) users[side]++
  const loose = cells.find((cell) => {
    // A brick lists its faces in opposite pairs.
    const directions = sidesIn(cellOf(mesh, cell)).flatMap((side, k) => (users[side] > 1 ? k >> 1 : []))
    return new Set(directions).size < dimension - 1
  })
  if (loose === undefined) return undefined
  return `Cell ${mesh.cellLabels[loose]} has no neighbour beside it, so with reduced integration it can deform without strain unless supports stop that. Use two cells across, or set integration to full.`
}
