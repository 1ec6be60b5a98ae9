import { nodeCount, type Mesh } from '../../mesh/mesh'
import { displacement } from '../dofs/fields'
import type { DofHandler } from '../dofs/dof-handler'
import { blendForms, type LinearForm } from '../dofs/linear-form'
import { nodesOfElement, type ElementBlock } from '../elements/part'

/** A point of one element of a model. */
export interface BlockPoint {
  readonly block: ElementBlock
  readonly element: number
  readonly xi: readonly number[]
}

/** Makes a function that gives the elements that have a node. */
export function incidenceOf(mesh: Mesh, blocks: readonly ElementBlock[]): (node: number) => BlockPoint[] {
  // A linked list for each node, through the places where a block lists it.
  const lists = blocks.map(({ nodes }) => {
    const [first, next] = [new Int32Array(nodeCount(mesh)).fill(-1), new Int32Array(nodes.length)]
    for (let k = nodes.length - 1; k >= 0; k--) {
      next[k] = first[nodes[k]]
      first[nodes[k]] = k
    }
    return { first, next }
  })
  return (node) =>
    blocks.flatMap((block, b) => {
      const [points, places] = [new Array<BlockPoint>(), block.interpolation.nodes]
      for (let k = lists[b].first[node]; k >= 0; k = lists[b].next[k])
        points.push({ block, element: Math.floor(k / places.length), xi: places[k % places.length] })
      return points
    })
}

export const displacementAt = (dofs: DofHandler, { block, element, xi }: BlockPoint): LinearForm[] =>
  block.displacementAt?.(element, xi) ??
  blendForms(
    block.interpolation.evaluate(xi).values,
    Array.from(nodesOfElement(block, element), (node) => dofs.formsAt(displacement, node)),
  )

export const isMiddleOfMember = ({ xi }: BlockPoint): boolean => xi.length === 1 && xi[0] === 0
