import { cellOf, pointOf, type Mesh } from '../../mesh/mesh'
import { add, dot3, normalize, subtract, times, type Vec3 } from '../../mesh/vec3'
import { SMOOTH } from '../frames/frame'

/** The unit tangent of a line cell at its start (−1), its middle (0) or its end (1). */
export function directionAt(mesh: Mesh, cell: number, xi: number): Vec3 {
  const [start, middle, end] = Array.from(cellOf(mesh, cell), (node) => pointOf(mesh, node))
  return normalize(
    add(times(subtract(end, start), 0.5), times(add(subtract(start, middle), subtract(end, middle)), xi)),
  )
}

/**
 * Sorts line cells into members, each a list of neighbours in order. A member ends at a free end, at a sharp corner and
 * where more than two cells meet. It runs the way its lowest cell does, and a ring starts there.
 */
export function membersOf(
  mesh: Mesh,
  cells: readonly number[],
  direction = (cell: number, side: number): Vec3 => directionAt(mesh, cell, side),
): number[][] {
  const ends = new Map<number, { cell: number; side: number }[]>()
  for (const cell of cells) {
    for (const side of [-1, 1]) {
      const node = cellOf(mesh, cell)[1 + side]
      ends.set(node, [...(ends.get(node) ?? []), { cell, side }])
    }
  }
  const seen = new Set<number>()
  const walk = (first: number, towards: number): number[] => {
    const found: number[] = []
    for (let [cell, side] = [first, towards]; ;) {
      const meeting = ends.get(cellOf(mesh, cell)[1 + side]) ?? []
      const next = meeting.find((end) => !seen.has(end.cell))
      if (!next || meeting.length !== 2) return found
      const alignment = -side * next.side * dot3(direction(cell, side), direction(next.cell, next.side))
      if (!(alignment > SMOOTH)) return found
      ;[cell, side] = [next.cell, -next.side]
      seen.add(cell)
      found.push(cell)
    }
  }
  return cells.flatMap((cell) => {
    if (seen.has(cell)) return []
    seen.add(cell)
    const ahead = walk(cell, 1)
    return [[...walk(cell, -1).reverse(), cell, ...ahead]]
  })
}
