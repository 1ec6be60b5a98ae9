import { cellsOf, checkUnknowns, nodeCount, nominalMesh, type Mesh } from './mesh'
import { orientMesh, type Report } from './orient'
import { shapeOf } from './shapes'
import { joinMeshes } from './weld'

/** Joins meshes that meet but do not overlap, and orients the whole. */
export function mergeMeshes(meshes: readonly Mesh[], report: Report): Mesh {
  const nodesApart = meshes.reduce((sum, mesh) => sum + nodeCount(mesh), 0)
  checkUnknowns(nodesApart)
  const joined = joinMeshes(meshes)
  const centres = new Set<number>()
  cellsOf(joined).forEach((nodes, cell) => {
    const centre = nodes[shapeOf(nodes).centre]
    if (centres.has(centre)) {
      throw new Error(`The meshes overlap at cell ${joined.cellLabels[cell]}. Trim one, so that they only meet.`)
    }
    centres.add(centre)
  })
  if (meshes.length > 1 && nodeCount(joined) === nodesApart) {
    report('warning', 'The meshes share no node, so they stay separate bodies. Only nodes that coincide are joined.')
  }
  const parted = joined.nominal ? nodeCount(joined) - nodeCount(joinMeshes(meshes.map(nominalMesh))) : 0
  if (parted > 0) {
    report(
      'warning',
      `An imperfection has moved ${parted} of the shared nodes apart, so they are not joined. Put the imperfection after this node.`,
    )
  }
  return orientMesh(joined, report)
}
