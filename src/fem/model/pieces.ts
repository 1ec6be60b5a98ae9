import { cellOf, nodeCount } from '../../mesh/mesh'
import { nodesOfElement, type ElementBlock } from '../elements/part'
import type { Discretization } from './discretization'

/** Elements that hang together by their nodes, or by joints. */
export interface Piece {
  readonly elements: { readonly block: ElementBlock; readonly element: number }[]
  readonly nodes: Set<number>
}

export function connectedPieces({
  mesh,
  blocks,
  junctions,
}: Pick<Discretization, 'mesh' | 'blocks' | 'junctions'>): Piece[] {
  const parents = Int32Array.from({ length: nodeCount(mesh) }, (_, node) => node)
  const rootOf = (node: number): number => {
    while (parents[node] !== node) node = parents[node] = parents[parents[node]]
    return node
  }
  const elements = blocks.flatMap((block) => Array.from(block.cells, (_, element) => ({ block, element })))
  for (const { block, element } of elements) {
    // A node that only one of two cells uses joins them too.
    const nodes = block.frameAt ? cellOf(mesh, block.cells[element]) : nodesOfElement(block, element)
    for (const node of nodes) parents[rootOf(node)] = rootOf(nodes[0])
  }
  for (const [a, b] of junctions.links) parents[rootOf(a)] = rootOf(b)
  const pieces = new Map<number, Piece>()
  for (const member of elements) {
    const nodes = nodesOfElement(member.block, member.element)
    const piece = pieces.get(rootOf(nodes[0])) ?? { elements: [], nodes: new Set() }
    piece.elements.push(member)
    for (const node of nodes) piece.nodes.add(node)
    pieces.set(rootOf(nodes[0]), piece)
  }
  for (const node of junctions.links.flat()) pieces.get(rootOf(node))?.nodes.add(node)
  return [...pieces.values()]
}
