import { boundsOf, cellCount, cellOf, checkUnknowns, leastUnknowns, nodeCount, nominalMesh, type Mesh } from './mesh'
import { orientMesh, type Report } from './orient'
import { shapeOf } from './shapes'
import { mirrorMesh } from './transform'
import { joinMeshes } from './weld'

/** Joins meshes that meet but do not overlap, and orients the whole. */
export const mergeMeshes = (meshes: readonly Mesh[], report: Report): Mesh =>
  orientMesh(joinApart(meshes, report), report)

/** A mesh joined to its image in the plane where coordinate `axis` equals `at`. */
export function withMirrorImage(mesh: Mesh, axis: number, at: number, report: Report): Mesh {
  checkJoinable([mesh, mesh])
  const joined = joinApart([mesh, mirrorMesh(mesh, axis, at)], report)
  const [low, high] = boundsOf(mesh)
  // Where they meet only in the plane, each cell meets its own image, and agrees with it.
  return low[axis] >= at || high[axis] <= at ? joined : orientMesh(joined, report)
}

function checkJoinable(meshes: readonly Mesh[]): void {
  const least = (mesh: Mesh): number => leastUnknowns(cellCount(mesh), shapeOf(cellOf(mesh, 0)).dimension)
  checkUnknowns(meshes.reduce((sum, mesh) => sum + least(mesh), 0))
}

function joinApart(meshes: readonly Mesh[], report: Report): Mesh {
  checkJoinable(meshes)
  const nodesApart = meshes.reduce((sum, mesh) => sum + nodeCount(mesh), 0)
  const joined = joinMeshes(meshes)
  const isCentre = new Uint8Array(nodeCount(joined))
  for (let cell = 0; cell < cellCount(joined); cell++) {
    const nodes = cellOf(joined, cell)
    if (isCentre[nodes[shapeOf(nodes).centre]]++) {
      throw new Error(`The meshes overlap at cell ${joined.cellLabels[cell]}. Trim one, so that they only meet.`)
    }
  }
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
  return joined
}
