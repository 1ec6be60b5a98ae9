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
  // A node that the elements do not use hands its load to the ends of its edge, or the corners of its cell.
  for (const cell of unused.size > 0 ? cells : []) {
    const nodes = cellOf(mesh, cell)
    const { edges, centre } = shapeOf(nodes)
    for (const [start, middle, end] of edges) if (unused.delete(nodes[middle])) shares.push([nodes[start], nodes[end]])
    if (unused.delete(nodes[centre])) shares.push(cornersOf(nodes))
  }
  return selection.nonEmpty(shares, 'node')
}
