import { SPANS } from '../barycentric'
import type { Shape } from '../shapes'
import type { FileElement } from './mesh-file'

/** The corners of the faces S1, S2 and so on, in turn round each. */
const FACES: Readonly<Record<string, readonly string[]>> = {
  tetrahedron: ['012', '031', '132', '230'],
  wedge: ['012', '354', '0341', '1452', '2530'],
  hexahedron: ['0123', '4765', '0451', '1562', '2673', '3740'],
}

/** Which of a shape's corners are on its side S1, E1 or END1, S2 and so on. It is empty if there is no such side. */
export function cornersOfSide({ name, dimension, corners }: Shape, number: number): number[] {
  if (dimension === 3) return Array.from(FACES[name][number - 1] ?? '', Number)
  return number >= 1 && number <= corners.length ? [number - 1, number % corners.length].slice(0, dimension) : []
}

/** The number of a side, named as in *SURFACE. Any other name, such as SPOS, means the whole element and gives 0. */
export const sideNumber = (side: string): number => Number(/^(?:[SE]|END)(\d)$/i.exec(side)?.[1] ?? 0)

export function nodesOnSide(
  { type: { shape, places }, nodes }: Omit<FileElement, 'label'>,
  side: string,
): readonly number[] {
  if (!shape || !sideNumber(side)) return nodes
  const corners = cornersOfSide(shape, sideNumber(side))
  return SPANS[shape.name].flatMap((span, k) =>
    places[k] >= 0 && span.every((corner) => corners.includes(corner)) ? nodes[places[k]] : [],
  )
}
