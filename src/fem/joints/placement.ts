import { labelledNode, nodeCount, nominalPointOf, sizeOf, type Mesh } from '../../mesh/mesh'
import { distance, type Vec3 } from '../../mesh/vec3'
import { blame, ModelError } from '../model/model-error'
import type { Joint, Placement } from './joint'

/** A joint's point takes a node of the mesh that is this near, as a share of the mesh's size. */
const SAME_PLACE = 1e-6

/** The nodes that joints add to a mesh, and the places among them of those that have numbers. */
export interface AddedNodes {
  readonly points: readonly Vec3[]
  readonly labelled: ReadonlyMap<number, number>
}

/** Finds the joints' nodes and cell ends. Points where the mesh has no node are numbered after its nodes. */
export function placeJoints(
  joints: readonly Joint[],
  mesh: Mesh,
  cells: readonly number[],
): { placements: Placement[]; added: AddedNodes } {
  const [added, labelled, count] = [new Array<Vec3>(), new Map<number, number>(), nodeCount(mesh)]
  for (const { source, freeNodes = [] } of joints) {
    for (const [label, point] of freeNodes) {
      if (labelled.has(label) || mesh.labelled?.has(label))
        throw new ModelError(`There is a node ${label} already. Give this point another number.`, source)
      labelled.set(label, added.push(point) - 1)
    }
  }
  const numbered = withNodes(mesh, { points: added, labelled })
  const nodeAt = (point: Vec3 | number | undefined): number => {
    if (typeof point !== 'object') return point === undefined ? -1 : labelledNode(numbered, point)
    const tolerance = SAME_PLACE * sizeOf(mesh)
    for (let node = 0; node < count + added.length; node++)
      if (distance(point, node < count ? nominalPointOf(mesh, node) : added[node - count]) <= tolerance) return node
    return count + added.push(point) - 1
  }
  const placements = joints.map((joint) => ({
    joint,
    node: blame(joint.source, () => nodeAt(joint.point)),
    ends: blame(joint.source, () => joint.releases?.(mesh, cells) ?? []),
  }))
  const turnOf = ({ joint, ends }: Placement): number => (joint.isLate ? 2 : Number(ends.length > 0))
  return { placements: placements.sort((a, b) => turnOf(a) - turnOf(b)), added: { points: added, labelled } }
}

/** The mesh with further nodes, which belong to no cell. */
export function withNodes(mesh: Mesh, { points: added, labelled }: AddedNodes): Mesh {
  if (added.length === 0) return mesh
  const numbers = Array.from(labelled, ([label, k]) => [label, nodeCount(mesh) + k] as const)
  const extended = (points: Float64Array): Float64Array => {
    const all = new Float64Array(points.length + 3 * added.length)
    all.set(points)
    all.set(added.flat(), points.length)
    return all
  }
  return {
    ...mesh,
    points: extended(mesh.points),
    nominal: mesh.nominal && extended(mesh.nominal),
    labelled: numbers.length > 0 ? new Map([...(mesh.labelled ?? []), ...numbers]) : mesh.labelled,
  }
}
