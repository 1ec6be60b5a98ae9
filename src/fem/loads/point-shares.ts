import { SPANS } from '../../mesh/barycentric'
import { cellOf, type Mesh } from '../../mesh/mesh'
import { Selection } from '../../mesh/select'
import { cornersOf, shapeOf } from '../../mesh/shapes'

/** For each point that a load acts at, the nodes that share it equally. Mostly that is the one node there. */
export type PointShares = readonly (readonly number[])[]

/**
 * The points of a load on each selected node. A group of a file stands for the file's own nodes, so that the total
 * depends neither on the element nor on refinement. `active` are the nodes that the elements of `cells` use.
 */
export function pointSharesOf(
  mesh: Mesh,
  cells: Iterable<number>,
  active: readonly number[],
  where: string,
): PointShares {
  const { nodeSets = new Map<string, Int32Array>() } = mesh
  const selection = new Selection({ ...mesh, groups: new Map([...mesh.groups, ...nodeSets]) }, where, active)
  const shares = active.filter((node) => selection.hasAll([node])).map((node) => [node])

  const used = new Set(active)
  const listed = [...selection.groups].flatMap((name) => [...(nodeSets.get(name) ?? [])])
  const unused = new Set(listed.filter((node) => !used.has(node) && selection.hasAll([node])))
  // A node that the elements do not use hands its load to the ends of its edge, or the corners of its face or cell.
  for (const cell of unused.size > 0 ? cells : []) {
    const nodes = cellOf(mesh, cell)
    SPANS[shapeOf(nodes).name].forEach(
      (corners, k) => unused.delete(nodes[k]) && shares.push(corners.map((c) => cornersOf(nodes)[c])),
    )
  }
  return selection.nonEmpty(shares, 'node')
}
