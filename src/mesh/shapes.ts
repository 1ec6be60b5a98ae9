/**
 * Every cell is of second order and has a node at its centre, so each edge, face and cell owns a node, and a set of
 * nodes can stand for a set of any of them.
 *
 * Lines, quadrilaterals and hexahedra number their nodes as a grid: i + 3j + 9k. A triangle lists its corners, the
 * middles of the edges that start at them, and its centre.
 */
export interface Shape {
  readonly name: 'line' | 'triangle' | 'quadrilateral' | 'hexahedron'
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

const BY_SIZE = new Map([LINE, TRIANGLE, QUADRILATERAL, HEXAHEDRON].map((shape) => [shape.size, shape]))

export function shapeOf(cell: ArrayLike<number>): Shape {
  const shape = BY_SIZE.get(cell.length)
  if (!shape) throw new Error(`No cell has ${cell.length} nodes.`)
  return shape
}

export const cornersOf = (cell: ArrayLike<number>): number[] => shapeOf(cell).corners.map((k) => cell[k])

/** Each is a grid of 3 × 3 nodes, with its normal outward. */
// prettier-ignore
const FACES = [[0, 9, 3], [2, 3, 9], [0, 1, 9], [6, 9, 1], [0, 3, 1], [18, 1, 3]].map(([corner, first, second]) =>
  Array.from({ length: 9 }, (_, k) => corner + first * (k % 3) + second * Math.floor(k / 3)))

/** The ends of a line, the edges of a surface cell, or the faces of a hexahedron. */
export const sidesOf = ({ dimension, edges }: Shape): Shape['edges'] => [[[0], [2]], edges, FACES][dimension - 1]
