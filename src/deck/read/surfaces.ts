import { folded } from '../../mesh/import/abaqus-keywords'
import { isElement, type PlacedElement } from '../../mesh/import/abaqus-scope'
import { cornersOfSide, nodesOnSide, sideNumber } from '../../mesh/import/abaqus-surfaces'
import type { Conversion } from './conversion'
import { familyOf } from './element-kinds'
import type { Side } from './groups'
import { surfaceNamed } from './loads'
import type { Row, Statement } from './statement'

/** A *SURFACE, for a joint. */
export interface Surface {
  readonly nodes: readonly number[]
  /** The cells that it lies on. A surface of nodes has none. */
  readonly cells: readonly PlacedElement[]
  readonly over: 'nodes' | 'edges' | 'faces'
  /** It makes the group only when asked. */
  where(): string
}

/** A side that a collapsed element has shrunk to a line or a point has none. */
export function sideOf({ structure }: Conversion, element: PlacedElement, number: number): Side | undefined {
  const [shape, corners] = [element.type?.shape, structure.cornersOf(element)]
  const side = [...new Set((shape ? cornersOfSide(shape, number) : []).map((k) => corners[k]))]
  return shape && side.length >= shape.dimension ? side : undefined
}

export function surfaceOf(conversion: Conversion, line: Row | Statement, name: string): Surface {
  const { deck, structure, groups } = conversion
  const [nodes, cells, wholes, sides] = [
    new Set<number>(),
    new Set<PlacedElement>(),
    new Set<PlacedElement>(),
    new Array<Side>(),
  ]
  let hasPoints = false
  for (const { member, side: given } of surfaceNamed(line, name)) {
    if (!isElement(member)) {
      nodes.add(deck.merged[member])
      hasPoints = true
    } else if (member.type && structure.cells.has(member)) {
      // CalculiX counts a shell's two faces before its edges.
      const isShell = familyOf(member) === 'shell'
      const number = Math.max(0, sideNumber(given) - (isShell && folded(given).startsWith('S') ? 2 : 0))
      if (number === 0 && familyOf(member) === 'solid')
        throw line.error(`needs the face, such as S1, of each element in "${name}".`)
      for (const node of nodesOnSide({ type: member.type, nodes: structure.nodesOf(member) }, `S${number}`))
        nodes.add(node)
      cells.add(member)
      const side = number > 0 ? sideOf(conversion, member, number) : undefined
      if (side) sides.push(side)
      else if (number === 0) wholes.add(member)
      hasPoints ||= side?.length === 1 || (number === 0 && !isShell)
    }
  }
  const common = { nodes: [...nodes], cells: [...cells] }
  if (hasPoints || wholes.size > 0 === sides.length > 0)
    return { ...common, over: 'nodes', where: () => groups.ofNodes(nodes, name) }
  if (wholes.size > 0) return { ...common, over: 'faces', where: () => groups.ofCells(wholes, name) }
  return { ...common, over: sides[0].length === 2 ? 'edges' : 'faces', where: () => groups.ofSides(sides, name) }
}
