import { SPANS } from '../barycentric'
import { HEXAHEDRON, LINE, QUADRILATERAL, TETRAHEDRON, TRIANGLE, WEDGE, type Shape } from '../shapes'

/** A kind of element in a file. Its corners come first, in the order of its shape's. */
export interface ElementType {
  /** Such as `tri6`. */
  readonly name: string
  readonly size: number
  /** A point has none. */
  readonly shape?: Shape
  /** For each of the shape's nodes, its place in the element's list, or −1 if the element lacks it. */
  readonly places: readonly number[]
}

/** `further` lists the nodes after the corners, each by the corners that it lies between, in ascending order. */
function elementType(stem: string, shape: Shape, further: string = ''): ElementType {
  const nodes = [...shape.corners.map((_, c) => String(c)), ...further.split(' ').filter(Boolean)]
  const places = SPANS[shape.name].map((span) => nodes.indexOf(span.join('')))
  return { name: `${stem}${nodes.length}`, size: nodes.length, shape, places }
}

// The orders are those of "Node ordering" in the Gmsh manual, and of the Abaqus element library.
const ABAQUS_HEX_EDGES = '01 12 23 03 45 56 67 47 04 15 26 37'
const GMSH_HEX_EDGES = '01 03 04 12 15 23 26 37 45 47 56 67'
const GMSH_WEDGE_EDGES = '01 02 03 12 14 25 34 35 45'

export const POINT: ElementType = { name: 'point', size: 1, places: [] }
export const LINE2 = elementType('line', LINE)
export const LINE3 = elementType('line', LINE, '01')
export const ABAQUS_LINE3: ElementType = { ...LINE3, places: [0, 1, 2] }
export const TRI3 = elementType('tri', TRIANGLE)
export const TRI6 = elementType('tri', TRIANGLE, '01 12 02')
export const QUAD4 = elementType('quad', QUADRILATERAL)
export const QUAD8 = elementType('quad', QUADRILATERAL, '01 12 23 03')
export const QUAD9 = elementType('quad', QUADRILATERAL, '01 12 23 03 0123')
export const TET4 = elementType('tet', TETRAHEDRON)
export const ABAQUS_TET10 = elementType('tet', TETRAHEDRON, '01 12 02 03 13 23')
export const GMSH_TET10 = elementType('tet', TETRAHEDRON, '01 12 02 03 23 13')
export const WEDGE6 = elementType('wedge', WEDGE)
export const ABAQUS_WEDGE15 = elementType('wedge', WEDGE, '01 12 02 34 45 35 03 14 25')
export const GMSH_WEDGE15 = elementType('wedge', WEDGE, GMSH_WEDGE_EDGES)
export const GMSH_WEDGE18 = elementType('wedge', WEDGE, `${GMSH_WEDGE_EDGES} 0134 0235 1245`)
export const HEX8 = elementType('hex', HEXAHEDRON)
export const ABAQUS_HEX20 = elementType('hex', HEXAHEDRON, ABAQUS_HEX_EDGES)
export const ABAQUS_HEX27 = elementType('hex', HEXAHEDRON, `${ABAQUS_HEX_EDGES} 01234567 0123 4567 0145 1256 2367 0347`)
export const GMSH_HEX20 = elementType('hex', HEXAHEDRON, GMSH_HEX_EDGES)
export const GMSH_HEX27 = elementType('hex', HEXAHEDRON, `${GMSH_HEX_EDGES} 0123 0145 0347 1256 2367 4567 01234567`)

export const NO_PYRAMIDS =
  'the mesh has pyramids, for which there is no element. They arise where tetrahedra meet quadrilaterals, so mesh those faces with triangles (in Gmsh, without Recombine).'
