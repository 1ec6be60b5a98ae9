import { MeshBuilder } from './builder'
import { cellCount, cellOf, cellsOf, type Mesh } from './mesh'
import { Selection } from './select'

/** Removes the cells of `where`. The nodes that they shared with the others join the group `boundary`. */
export function trimMesh(mesh: Mesh, where: string, boundary: string): Mesh {
  const removed = new Set(new Selection(mesh, where).cells())
  if (removed.size === cellCount(mesh)) throw new Error(`"${where}" selects every cell. Select only those to remove.`)
  const builder = MeshBuilder.onNodesOf(mesh)
  cellsOf(mesh).forEach((nodes, cell) => removed.has(cell) || builder.addCell(nodes, mesh.cellLabels[cell]))
  for (const cell of removed) builder.addToGroup(boundary, cellOf(mesh, cell))
  return builder.build()
}
