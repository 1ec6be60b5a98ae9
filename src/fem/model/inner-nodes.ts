import { cellOf, type Mesh } from '../../mesh/mesh'
import { nodesOfElement, type Domain, type ElementBlock, type Part } from '../elements/part'
import { blame } from './model-error'

/*
 * A member of high degree has more nodes than the three of its cell. These inner nodes follow all others in the mesh. A
 * selection takes them only with their whole cell, so it means the same at every degree and refinement.
 */

export interface InnerNodes {
  /** By cell: all the nodes of its element, in order. */
  readonly elementNodes: ReadonlyMap<number, readonly number[]>
}

export interface PartWithInnerNodes extends Part {
  /** The mesh with the inner nodes of these cells. */
  addNodes(mesh: Mesh, cells: readonly number[]): InnerNodes & { readonly mesh: Mesh }
  discretize(domain: Domain & InnerNodes, cells: readonly number[]): ElementBlock
}

const addsNodes = (part: Part): part is PartWithInnerNodes => 'addNodes' in part

export function withInnerNodes(
  mesh: Mesh,
  parts: readonly Part[],
  cellsOfParts: readonly (readonly number[])[],
): InnerNodes & { readonly mesh: Mesh } {
  const all = { mesh, elementNodes: new Map<number, readonly number[]>() }
  parts.forEach((part, k) => {
    if (!addsNodes(part)) return
    const own = blame(part.source, () => part.addNodes(all.mesh, cellsOfParts[k]))
    all.mesh = own.mesh
    own.elementNodes.forEach((nodes, cell) => all.elementNodes.set(cell, nodes))
  })
  return all
}

/** By inner node: its cell, and its place there. */
export function innerNodesOf(mesh: Mesh, blocks: readonly ElementBlock[]): Map<number, { cell: number; xi: number }> {
  const inner = new Map<number, { cell: number; xi: number }>()
  for (const block of blocks) {
    const { dimension, nodes: places } = block.interpolation
    for (const [element, cell] of dimension === 1 && places.length > 3 ? block.cells.entries() : [])
      nodesOfElement(block, element).forEach(
        (node, i) => cellOf(mesh, cell).includes(node) || inner.set(node, { cell, xi: places[i][0] }),
      )
  }
  return inner
}
