import { pointOf } from '../mesh/mesh'
import { add, distance, type Vec3 } from '../mesh/vec3'
import type { Body } from './part'
import type { Site } from './site'
import type { Values } from './term'

/** A linear law between Green strain and its stress is far from any real material here, and soon softens in compression. */
const LARGEST_STRAIN = 0.15

/** A warning, if a solid is stretched or squeezed too far for its material law. */
export function strainDoubt({ mesh, unknowns }: Site, body: Body, values: Values): string | undefined {
  const moved = (node: number): Vec3 =>
    add(pointOf(mesh, node), [
      values[unknowns.find(node, 0)],
      values[unknowns.find(node, 1)],
      values[unknowns.find(node, 2)],
    ])
  const size = body.interpolation.nodes.length
  for (let first = 0; first < body.nodes.length; first += size) {
    const node = body.nodes[first]
    // The first node's neighbours along the two directions of the cell.
    for (const other of [body.nodes[first + 1], body.nodes[first + Math.min(3, size - 1)]]) {
      const stretch = distance(moved(node), moved(other)) / distance(pointOf(mesh, node), pointOf(mesh, other))
      if (Math.abs(stretch - 1) <= LARGEST_STRAIN) continue
      return `The strain exceeds ${100 * LARGEST_STRAIN} %, where the linear elastic material no longer holds. Check the loads and units, or lower the target.`
    }
  }
  return undefined
}
