import { nodeCount, nominalPointOf, sizeOf, type Mesh } from '../../mesh/mesh'
import { distance, type Vec3 } from '../../mesh/vec3'
import { blame } from '../model/model-error'
import type { Joint, Placement } from './joint'

/** A joint's point takes a node of the mesh that is this near, as a share of the mesh's size. */
const SAME_PLACE = 1e-6

/** Finds the joints' nodes and cell ends. Points where the mesh has no node are numbered after its nodes. */
export function placeJoints(
  joints: readonly Joint[],
  mesh: Mesh,
  cells: readonly number[],
): { placements: Placement[]; added: Vec3[] } {
  const [added, count] = [new Array<Vec3>(), nodeCount(mesh)]
  const nodeAt = (point: Vec3): number => {
    const tolerance = SAME_PLACE * sizeOf(mesh)
    for (let node = 0; node < count + added.length; node++)
      if (distance(point, node < count ? nominalPointOf(mesh, node) : added[node - count]) <= tolerance) return node
    return count + added.push(point) - 1
  }
  const placements = joints.map((joint) => ({
    joint,
    node: joint.point ? nodeAt(joint.point) : -1,
    ends: blame(joint.source, () => joint.releases?.(mesh, cells) ?? []),
  }))
  return { placements: placements.sort((a, b) => Number(a.ends.length > 0) - Number(b.ends.length > 0)), added }
}

/** The mesh with further nodes, which belong to no cell. */
export function withNodes(mesh: Mesh, added: readonly Vec3[]): Mesh {
  if (added.length === 0) return mesh
  const extended = (points: Float64Array): Float64Array => {
    const all = new Float64Array(points.length + 3 * added.length)
    all.set(points)
    all.set(added.flat(), points.length)
    return all
  }
  return { ...mesh, points: extended(mesh.points), nominal: mesh.nominal && extended(mesh.nominal) }
}
