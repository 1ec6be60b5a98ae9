import { cellsOf, nodeCount, type Mesh } from '../../mesh/mesh'
import { shapeOf } from '../../mesh/shapes'

/** The groups that fill part of a surface or a volume, as opposed to its faces, edges and points. */
export function regionsOf(mesh: Mesh): Set<string> {
  const cells = cellsOf(mesh)
  const dimension = cells.reduce((most, cell) => Math.max(most, shapeOf(cell).dimension), 2)
  const bulk = cells.filter((cell) => shapeOf(cell).dimension === dimension)
  const fills = (nodes: Int32Array): boolean => {
    const inside = new Uint8Array(nodeCount(mesh))
    for (const node of nodes) inside[node] = 1
    return bulk.some((cell) => cell.every((node) => inside[node]))
  }
  return new Set([...mesh.groups].filter(([, nodes]) => fills(nodes)).map(([name]) => name))
}
