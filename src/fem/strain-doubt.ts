import { pointOf } from '../mesh/mesh'
import { add, distance, vec3, type Vec3 } from '../mesh/vec3'
import { nodesOfElement, type Body } from './part'
import type { Site } from './site'
import type { Values } from './term'

/** A linear law between Green strain and its stress is far from any real material here, and soon softens in compression. */
const LARGEST_STRAIN = 0.15

/** A warning, if a solid is stretched or squeezed too far for its material law. */
export function strainDoubt({ mesh, unknowns }: Site, body: Body, values: Values): string | undefined {
  const moved = (node: number): Vec3 =>
    add(pointOf(mesh, node), vec3([0, 1, 2].map((c) => values[unknowns.find(node, c)])))
  for (let element = 0; element < body.cells.length; element++) {
    const nodes = nodesOfElement(body, element)
    // The first node's neighbours along the two directions of the cell.
    for (const other of [nodes[1], nodes[Math.min(3, nodes.length - 1)]]) {
      const stretch = distance(moved(nodes[0]), moved(other)) / distance(pointOf(mesh, nodes[0]), pointOf(mesh, other))
      if (Math.abs(stretch - 1) <= LARGEST_STRAIN) continue
      return `The strain exceeds ${100 * LARGEST_STRAIN} %, where the linear elastic material no longer holds. Check the loads and units, or lower the target.`
    }
  }
  return undefined
}
