import { MeshBuilder } from './builder'
import {
  boundsOf,
  bulkOf,
  cellCount,
  cellOf,
  checkUnknowns,
  leastUnknowns,
  nodeCount,
  nominalMesh,
  type Mesh,
} from './mesh'
import { orientMesh, type Report } from './orient'
import { shapeOf } from './shapes'
import { mirrorMesh } from './transform'
import { joinMeshes } from './weld'

/** Joins meshes that meet but do not overlap, and orients the whole. */
export const mergeMeshes = (meshes: readonly Mesh[], report: Report): Mesh =>
  orientMesh(joinApart(meshes, report), report)

/** A mesh joined to its image in the plane where coordinate `axis` equals `at`. A line in that plane is kept once. */
export function withMirrorImage(mesh: Mesh, axis: number, at: number, report: Report): Mesh {
  checkJoinable([mesh], 2)
  const joined = joinApart([mesh, mirrorMesh(mesh, axis, at)], report, 1)
  const [low, high] = boundsOf(mesh)
  // Where they meet only in the plane, each cell meets its own image, and agrees with it.
  return low[axis] >= at || high[axis] <= at ? joined : orientMesh(joined, report)
}

/** Refuses meshes that are too large together, when each is taken `copies` times. */
export function checkJoinable(meshes: readonly Mesh[], copies: number = 1): void {
  let least = 0
  for (const mesh of meshes) {
    for (let cell = 0; cell < cellCount(mesh); cell++) {
      const shape = shapeOf(cellOf(mesh, cell))
      least += leastUnknowns(bulkOf(shape), shape.dimension)
    }
  }
  checkUnknowns(copies * least)
}

/** Keeps once each repeated cell of up to this dimension, and refuses any other cells that share a centre. */
export function withoutRepeats(mesh: Mesh, dimension: number, subject: string, remedy: string): Mesh {
  const owners = new Int32Array(nodeCount(mesh)).fill(-1)
  const kept: number[] = []
  for (let cell = 0; cell < cellCount(mesh); cell++) {
    const nodes = cellOf(mesh, cell)
    const shape = shapeOf(nodes)
    const owner = owners[nodes[shape.centre]]
    if (owner < 0) kept.push((owners[nodes[shape.centre]] = cell))
    else if (shape.dimension > dimension || nodes.toSorted().join() !== cellOf(mesh, owner).toSorted().join())
      throw new Error(`${subject} overlap at cell ${mesh.cellLabels[cell]}. ${remedy}, so that they only meet.`)
  }
  if (kept.length === cellCount(mesh)) return mesh
  const builder = MeshBuilder.onNodesOf(mesh)
  for (const cell of kept) builder.addCell(cellOf(mesh, cell), mesh.cellLabels[cell])
  return builder.build()
}

export function warnIfParted(meshes: readonly Mesh[], joined: Mesh, report: Report): void {
  const parted = joined.nominal ? nodeCount(joined) - nodeCount(joinMeshes(meshes.map(nominalMesh))) : 0
  if (parted <= 0) return
  report(
    'warning',
    `An imperfection has moved ${parted} of the shared nodes apart, so they are not joined. Put the imperfection after this node.`,
  )
}

/** Repeated cells of up to the dimension `repeatable` are kept once. */
function joinApart(meshes: readonly Mesh[], report: Report, repeatable: number = 0): Mesh {
  checkJoinable(meshes)
  const nodesApart = meshes.reduce((sum, mesh) => sum + nodeCount(mesh), 0)
  const joined = withoutRepeats(joinMeshes(meshes), repeatable, 'The meshes', 'Trim one')
  if (meshes.length > 1 && nodeCount(joined) === nodesApart) {
    report('warning', 'The meshes share no node, so they stay separate bodies. Only nodes that coincide are joined.')
  }
  warnIfParted(meshes, joined, report)
  return joined
}
