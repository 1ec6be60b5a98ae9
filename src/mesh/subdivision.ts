import { gridIndices } from './generate/grid'
import { HEXAHEDRON, LINE, QUADRILATERAL, type Shape } from './shapes'

/** A node of a child cell, in terms of its parent's nodes. */
export interface ChildNode {
  /** It lies midway between these. They identify it, in the neighbouring cells too. */
  readonly between: readonly number[]
  /** Those of the corner, edge, face or cell that it lies inside. */
  readonly owner: readonly number[]
  /** The parent's shape functions there. */
  readonly weights: readonly number[]
}

/** The children of a cell, each a list of its nodes. */
export type Subdivision = readonly (readonly ChildNode[])[]

/** A point of a cell has one coordinate per side, which is 0 on that side and 1 opposite it. */
interface ReferenceCell {
  readonly nodes: readonly (readonly number[])[]
  readonly weightsAt: (point: readonly number[]) => number[]
}

/** The quadratic shape functions of an edge's start, middle and end. */
const alongEdge = (a: number, b: number): number[] => [a * (2 * a - 1), 4 * a * b, b * (2 * b - 1)]

const placesOf = ({ dimension }: Shape, count: number): (readonly number[])[] => [
  ...gridIndices(Array<number>(dimension).fill(count)),
]

function gridCell(shape: Shape): ReferenceCell {
  const places = placesOf(shape, 3)
  return {
    nodes: places.map((place) => place.flatMap((i) => [1 - i / 2, i / 2])),
    weightsAt: (point) =>
      places.map((place) => place.reduce((weight, i, d) => weight * alongEdge(point[2 * d], point[2 * d + 1])[i], 1)),
  }
}

/** Quadratic, with the cubic bubble that takes it through its centre node. */
const TRIANGULAR_CELL: ReferenceCell = {
  // prettier-ignore
  nodes: [[1, 0, 0], [0, 1, 0], [0, 0, 1], [0.5, 0.5, 0], [0, 0.5, 0.5], [0.5, 0, 0.5], [1 / 3, 1 / 3, 1 / 3]],
  weightsAt([a, b, c]) {
    const edges = [alongEdge(a, b), alongEdge(b, c), alongEdge(c, a)]
    const bubble = a * b * c
    return [
      ...edges.map(([start]) => start + 3 * bubble),
      ...edges.map(([, middle]) => middle - 12 * bubble),
      27 * bubble,
    ]
  },
}

function childNode({ nodes, weightsAt }: ReferenceCell, between: readonly number[]): ChildNode {
  const point = nodes[0].map((_, side) => between.reduce((sum, k) => sum + nodes[k][side], 0) / between.length)
  const owner = [...nodes.keys()].filter((k) => point.every((value, side) => value > 0 || nodes[k][side] === 0))
  return { between, owner, weights: weightsAt(point) }
}

/** A line, quadrilateral or hexahedron on the parent's nodes `corners`, which are in grid order. */
function gridChild(parent: ReferenceCell, shape: Shape, corners: readonly number[]): ChildNode[] {
  const ends = placesOf(shape, 2)
  return placesOf(shape, 3).map((place) => {
    const between = corners.filter((_, k) => place.every((i, d) => i === 1 || i === 2 * ends[k][d]))
    return childNode(parent, between)
  })
}

function halved(shape: Shape): Subdivision {
  const offsets = placesOf(shape, 2).map(([i, j = 0, k = 0]) => i + 3 * j + 9 * k)
  const children = offsets.map((first) => offsets.map((offset) => first + offset))
  return children.map((corners) => gridChild(gridCell(shape), shape, corners))
}

// prettier-ignore
const FOUR_TRIANGLES: Subdivision = [[0, 3, 5], [3, 1, 4], [5, 4, 2], [3, 4, 5]].map(([a, b, c]) =>
  [[a], [b], [c], [a, b], [b, c], [c, a], [a, b, c]].map((between) => childNode(TRIANGULAR_CELL, between)),
)

// prettier-ignore
const THREE_QUADRILATERALS: Subdivision = [[0, 3, 5, 6], [1, 4, 3, 6], [2, 5, 4, 6]].map((corners) =>
  gridChild(TRIANGULAR_CELL, QUADRILATERAL, corners),
)

/** How to cut each shape. Every edge is halved, so that neighbours of any shape still fit. */
export type Pattern = Readonly<Record<Shape['name'], Subdivision>>

export const SAME_SHAPES: Pattern = {
  line: halved(LINE),
  triangle: FOUR_TRIANGLES,
  quadrilateral: halved(QUADRILATERAL),
  hexahedron: halved(HEXAHEDRON),
}

const whole = (cell: ReferenceCell): Subdivision => [cell.nodes.map((_, k) => childNode(cell, [k]))]

export const UNDIVIDED: Pattern = {
  line: whole(gridCell(LINE)),
  triangle: whole(TRIANGULAR_CELL),
  quadrilateral: whole(gridCell(QUADRILATERAL)),
  hexahedron: whole(gridCell(HEXAHEDRON)),
}

export const NO_TRIANGLES: Pattern = { ...SAME_SHAPES, triangle: THREE_QUADRILATERALS }
