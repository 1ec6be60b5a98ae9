import { nodeCount } from '../../mesh/mesh'
import { nodesOfElement, type Body } from '../elements/part'
import type { Site } from '../model/discretization'

/** Elements that hang together by their nodes. */
export interface Piece {
  readonly elements: { readonly body: Body; readonly element: number }[]
  readonly nodes: Set<number>
}

export function connectedPieces({ mesh, bodies }: Site): Piece[] {
  const parents = Int32Array.from({ length: nodeCount(mesh) }, (_, node) => node)
  const rootOf = (node: number): number => {
    while (parents[node] !== node) node = parents[node] = parents[parents[node]]
    return node
  }
  const elements = bodies.flatMap((body) => Array.from(body.cells, (_, element) => ({ body, element })))
  for (const { body, element } of elements) {
    const nodes = nodesOfElement(body, element)
    for (const node of nodes) parents[rootOf(node)] = rootOf(nodes[0])
  }
  const pieces = new Map<number, Piece>()
  for (const member of elements) {
    const nodes = nodesOfElement(member.body, member.element)
    const piece = pieces.get(rootOf(nodes[0])) ?? { elements: [], nodes: new Set() }
    piece.elements.push(member)
    for (const node of nodes) piece.nodes.add(node)
    pieces.set(rootOf(nodes[0]), piece)
  }
  return [...pieces.values()]
}
