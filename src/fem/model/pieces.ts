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
  const elements: Piece['elements'] = []
  for (const block of blocks) block.cells.forEach((_, element) => elements.push({ block, element }))
  for (const { block, element } of elements) {
    // A node that only one of two cells uses joins them too.
    const nodes = block.frameAt ? cellOf(mesh, block.cells[element]) : nodesOfElement(block, element)
    const root = rootOf(nodes[0])
    for (let k = 1; k < nodes.length; k++) parents[rootOf(nodes[k])] = root
  }
  for (const [a, b] of junctions.links) parents[rootOf(a)] = rootOf(b)
  const pieces = new Map<number, Piece>()
  for (const member of elements) {
    const nodes = nodesOfElement(member.block, member.element)
    const piece = pieces.get(rootOf(nodes[0])) ?? { elements: [], nodes: new Set() }
    piece.elements.push(member)
    for (let k = 0; k < nodes.length; k++) piece.nodes.add(nodes[k])
    pieces.set(rootOf(nodes[0]), piece)
  }
  for (const node of junctions.links.flat()) pieces.get(rootOf(node))?.nodes.add(node)
  return [...pieces.values()]
}
