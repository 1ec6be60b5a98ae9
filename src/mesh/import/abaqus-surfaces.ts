import { SPANS } from '../barycentric'
import type { FileElement } from './mesh-file'

/** The corners of the faces S1, S2 and so on. */
const FACES: Readonly<Record<string, readonly string[]>> = {
  tetrahedron: ['012', '013', '123', '023'],
  wedge: ['012', '345', '0134', '1245', '0235'],
  hexahedron: ['0123', '4567', '0145', '1256', '2367', '0347'],
}

/** The nodes on a side of an element, named as in *SURFACE. Any other name, such as SPOS, means the whole element. */
export function nodesOnSide({ type: { shape, places }, nodes }: FileElement, side: string): readonly number[] {
  const number = Number(/^[SE]([1-6])$/i.exec(side)?.[1] ?? /^END([12])$/i.exec(side)?.[1])
  if (!shape || !number) return nodes
  const edge = `${number - 1}${number % shape.corners.length}`
  const corners = [`${number - 1}`, edge, FACES[shape.name]?.[number - 1] ?? ''][shape.dimension - 1]
  return SPANS[shape.name].flatMap((span, k) =>
    places[k] >= 0 && span.every((corner) => corners.includes(`${corner}`)) ? nodes[places[k]] : [],
  )
}
