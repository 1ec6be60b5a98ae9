import { BARYCENTRIC_NODES, nodesAround, shapeFunctions, SPANS } from './barycentric'
import { HEXAHEDRON, QUADRILATERAL, TETRAHEDRON, TRIANGLE, WEDGE, type Shape } from './shapes'

/** A node of a child cell, in terms of its parent's nodes. */
export interface ChildNode {
  /** It lies midway between these. They identify it, in the neighbouring cells too. */
  readonly between: readonly number[]
  /** Those of the corner, edge, face or cell that it lies inside. */
  readonly owner: readonly number[]
  /** The one at the centre of that. */
  readonly centre: number
  /** The parent's shape functions there. */
  readonly weights: readonly number[]
}

/** The children of a cell, each a list of its nodes. */
export type Subdivision = readonly (readonly ChildNode[])[]

/** The corners of each child, as nodes of the parent. */
type Corners = readonly (readonly number[])[]

function childNode(parent: Shape, between: readonly number[]): ChildNode {
  const nodes = BARYCENTRIC_NODES[parent.name]
  const point = nodes[0].map((_, side) => between.reduce((sum, k) => sum + nodes[k][side], 0) / between.length)
  const [owner, spans] = [nodesAround(parent, point), SPANS[parent.name]]
  const centre = owner.reduce((a, b) => (spans[b].length > spans[a].length ? b : a))
  return { between, owner, centre, weights: shapeFunctions(parent, point) }
}

function divided(parent: Shape, child: Shape, children: Corners): Subdivision {
  const nodesOf = (corners: readonly number[]): number[][] =>
    SPANS[child.name].map((span) => span.map((c) => corners[c]))
  return children.map((corners) => nodesOf(corners).map((between) => childNode(parent, between)))
}

/** Surface cells, drawn out into two layers of volumes. `step` leads from a node to the one above it. */
const inLayers = (cells: Corners, step: number): Corners =>
  [0, step].flatMap((low) => cells.map((cell) => [low, low + step].flatMap((layer) => cell.map((k) => layer + k))))

// prettier-ignore
const [FOUR_TRIANGLES, THREE_QUADRILATERALS, FOUR_QUADRILATERALS, CORNER_TETRAHEDRA, FOUR_HEXAHEDRA]: Corners[] = [
  [[0, 3, 5], [3, 1, 4], [5, 4, 2], [3, 4, 5]],
  [[0, 3, 6, 5], [1, 4, 6, 3], [2, 5, 6, 4]],
  [0, 1, 3, 4].map((k) => [k, k + 1, k + 4, k + 3]),
  [[0, 4, 6, 7], [4, 1, 5, 8], [6, 5, 2, 9], [7, 8, 9, 3]],
  [[0, 4, 10, 6, 7, 11, 14, 13], [1, 5, 10, 4, 8, 12, 14, 11], [2, 6, 10, 5, 9, 13, 14, 12], [3, 7, 13, 9, 8, 11, 14, 12]],
]

/** How to cut each shape. Every edge is halved, so that neighbours of any shape still fit. */
export type Pattern = (shape: Shape) => Subdivision

/** Working out every subdivision at once would take longer than solving a small model. */
function onDemand(pattern: Pattern): Pattern {
  const known = new Map<Shape, Subdivision>()
  return (shape) => {
    const subdivision = known.get(shape) ?? pattern(shape)
    known.set(shape, subdivision)
    return subdivision
  }
}

/** Without its corners a tetrahedron is an octahedron. It can be cut into four about any of its three diagonals. */
// prettier-ignore
export const EIGHT_TETRAHEDRA = [[4, 9, 5, 6, 7, 8], [5, 7, 6, 4, 8, 9], [6, 8, 4, 5, 9, 7]].map(([a, b, ...ring]) => ({
  diagonal: [a, b],
  pattern: onDemand((shape) => divided(shape, shape, [...CORNER_TETRAHEDRA, ...ring.map((c, k) => [a, b, c, ring[(k + 1) % 4]])])),
}))

// prettier-ignore
const HALVES: Readonly<Record<Shape['name'], Corners>> = {
  line: [[0, 1], [1, 2]],
  triangle: FOUR_TRIANGLES,
  quadrilateral: FOUR_QUADRILATERALS,
  tetrahedron: [],
  wedge: inLayers(FOUR_TRIANGLES, 7),
  hexahedron: inLayers(FOUR_QUADRILATERALS, 9),
}

export const SAME_SHAPES: Pattern = onDemand((shape) =>
  shape === TETRAHEDRON ? EIGHT_TETRAHEDRA[0].pattern(shape) : divided(shape, shape, HALVES[shape.name]),
)

export const UNDIVIDED: Pattern = onDemand((shape) => [SPANS[shape.name].map((_, k) => childNode(shape, [k]))])

export const NO_TRIANGLES: Pattern = onDemand((shape) => {
  if (shape === TRIANGLE) return divided(shape, QUADRILATERAL, THREE_QUADRILATERALS)
  if (shape === TETRAHEDRON) return divided(shape, HEXAHEDRON, FOUR_HEXAHEDRA)
  return shape === WEDGE ? divided(shape, HEXAHEDRON, inLayers(THREE_QUADRILATERALS, 7)) : SAME_SHAPES(shape)
})
