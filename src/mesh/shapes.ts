/**
 * Every cell is of second order and has a node at its centre, so each edge, face and cell owns a node, and a set of
 * nodes can stand for a set of any of them.
 *
 * Lines, quadrilaterals and hexahedra number their nodes as a grid: i + 3j + 9k. A triangle lists its corners, the
 * middles of the edges that start at them, and its centre. A wedge is three layers of such triangles. A tetrahedron
 * lists its corners, edges, faces and centre.
 */
export interface Shape {
  readonly name: 'line' | 'triangle' | 'quadrilateral' | 'tetrahedron' | 'wedge' | 'hexahedron'
  readonly dimension: number
  readonly size: number
  /** Counter-clockwise on a surface. */
  readonly corners: readonly number[]
  /** Start, middle and end. On a surface they run counter-clockwise. */
  readonly edges: readonly (readonly number[])[]
  readonly centre: number
  /** The order of nodes that turns the cell over. */
  readonly reversed: readonly number[]
}

// prettier-ignore
export const LINE: Shape = {
  name: 'line', dimension: 1, size: 3, centre: 1,
  corners: [0, 2],
  edges: [[0, 1, 2]],
  reversed: [2, 1, 0],
}

// prettier-ignore
export const TRIANGLE: Shape = {
  name: 'triangle', dimension: 2, size: 7, centre: 6,
  corners: [0, 1, 2],
  edges: [[0, 3, 1], [1, 4, 2], [2, 5, 0]],
  reversed: [0, 2, 1, 5, 4, 3, 6],
}

// prettier-ignore
export const QUADRILATERAL: Shape = {
  name: 'quadrilateral', dimension: 2, size: 9, centre: 4,
  corners: [0, 2, 8, 6],
  edges: [[0, 1, 2], [2, 5, 8], [8, 7, 6], [6, 3, 0]],
  reversed: [0, 3, 6, 1, 4, 7, 2, 5, 8],
}

// prettier-ignore
export const HEXAHEDRON: Shape = {
  name: 'hexahedron', dimension: 3, size: 27, centre: 13,
  corners: [0, 2, 8, 6, 18, 20, 26, 24],
  edges: [
    [0, 1, 2], [2, 5, 8], [8, 7, 6], [6, 3, 0], [18, 19, 20], [20, 23, 26], [26, 25, 24], [24, 21, 18],
    [0, 9, 18], [2, 11, 20], [8, 17, 26], [6, 15, 24],
  ],
  reversed: [0, 9, 18].flatMap((layer) => QUADRILATERAL.reversed.map((k) => layer + k)),
}

// prettier-ignore
export const TETRAHEDRON: Shape = {
  name: 'tetrahedron', dimension: 3, size: 15, centre: 14,
  corners: [0, 1, 2, 3],
  edges: [[0, 4, 1], [1, 5, 2], [2, 6, 0], [0, 7, 3], [1, 8, 3], [2, 9, 3]],
  reversed: [0, 2, 1, 3, 6, 5, 4, 7, 9, 8, 10, 13, 12, 11, 14],
}

// prettier-ignore
export const WEDGE: Shape = {
  name: 'wedge', dimension: 3, size: 21, centre: 13,
  corners: [0, 1, 2, 14, 15, 16],
  edges: [[0, 3, 1], [1, 4, 2], [2, 5, 0], [14, 17, 15], [15, 18, 16], [16, 19, 14], [0, 7, 14], [1, 8, 15], [2, 9, 16]],
  reversed: [0, 7, 14].flatMap((layer) => TRIANGLE.reversed.map((k) => layer + k)),
}

export const SHAPES: readonly Shape[] = [LINE, TRIANGLE, QUADRILATERAL, TETRAHEDRON, WEDGE, HEXAHEDRON]

const BY_SIZE = new Map(SHAPES.map((shape) => [shape.size, shape]))

export function shapeOf(cell: ArrayLike<number>): Shape {
  const shape = BY_SIZE.get(cell.length)
  if (!shape) throw new Error(`No cell has ${cell.length} nodes.`)
  return shape
}

export const cornersOf = (cell: ArrayLike<number>): number[] => shapeOf(cell).corners.map((k) => cell[k])

// prettier-ignore
const SIDES: Partial<Record<Shape['name'], Shape['edges']>> = {
  line: [[0], [2]],
  tetrahedron: [[0, 2, 1, 6, 5, 4, 10], [0, 1, 3, 4, 8, 7, 11], [1, 2, 3, 5, 9, 8, 12], [2, 0, 3, 6, 7, 9, 13]],
  wedge: [
    TRIANGLE.reversed,
    [14, 15, 16, 17, 18, 19, 20],
    ...TRIANGLE.edges.map((edge) => [0, 7, 14].flatMap((layer) => edge.map((k) => layer + k))),
  ],
  hexahedron: [[0, 9, 3], [2, 3, 9], [0, 1, 9], [6, 9, 1], [0, 3, 1], [18, 1, 3]].map(([corner, first, second]) =>
    Array.from({ length: 9 }, (_, k) => corner + first * (k % 3) + second * Math.floor(k / 3))),
}

/** The ends of a line, the edges of a surface cell, or the faces of a volume. A face is a cell whose normal is outward. */
export const sidesOf = ({ name, edges }: Shape): Shape['edges'] => SIDES[name] ?? edges
