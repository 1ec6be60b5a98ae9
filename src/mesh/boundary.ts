import { cellsOf, nodeCount, type Mesh } from './mesh'
import { shapeOf, sidesOf } from './shapes'

export const BOUNDARY = 'boundary'

/** The node that a side owns. No other side has it. */
export const middleOf = (side: ArrayLike<number>): number => side[side.length === 1 ? 0 : shapeOf(side).centre]

/** The sides that only one of these cells has. */
export function freeSides(cells: readonly Int32Array[]): number[][] {
  const sides = new Map<number, number[] | undefined>()
  for (const cell of cells) {
    for (const places of sidesOf(shapeOf(cell))) {
      const middle = cell[middleOf(places)]
      sides.set(middle, sides.has(middle) ? undefined : places.map((k) => cell[k]))
    }
  }
  return [...sides.values()].filter((side) => side !== undefined)
}

/** The nodes on the outer faces of volumes, on the free edges of surfaces, and at the ends of lines that meet nothing. */
export function boundaryOf(mesh: Mesh): Int32Array {
  const [cells, nodes, covered] = [cellsOf(mesh), new Set<number>(), new Uint8Array(nodeCount(mesh))]
  for (const dimension of [3, 2, 1]) {
    const own = cells.filter((cell) => shapeOf(cell).dimension === dimension)
    // A side that lies on a cell of more dimensions is joined to it, as the end of a stiffener is to its plate.
    for (const side of freeSides(own)) if (!covered[middleOf(side)]) side.forEach((node) => nodes.add(node))
    for (const cell of own) for (const node of cell) covered[node] = 1
  }
  return Int32Array.from(nodes).sort()
}
