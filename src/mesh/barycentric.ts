import { SHAPES, type Shape } from './shapes'

type Spans = readonly (readonly number[])[]

/** For each node of a line, a triangle and a tetrahedron, the corners that it lies between. */
// prettier-ignore
const SIMPLICES: readonly Spans[] = [
  [[0], [0, 1], [1]],
  [[0], [1], [2], [0, 1], [1, 2], [0, 2], [0, 1, 2]],
  [[0], [1], [2], [3], [0, 1], [1, 2], [0, 2], [0, 3], [1, 3], [2, 3], [0, 1, 2], [0, 1, 3], [1, 2, 3], [0, 2, 3], [0, 1, 2, 3]],
]

/** Every shape is a product of simplices of these dimensions. The nodes of the first run fastest. */
export const FACTORS: Readonly<Record<Shape['name'], readonly number[]>> = {
  line: [1],
  triangle: [2],
  quadrilateral: [1, 1],
  tetrahedron: [3],
  wedge: [2, 1],
  hexahedron: [1, 1, 1],
}

/** A table with an entry for every shape. */
export const byShape = <Entry>(entryOf: (shape: Shape) => Entry): Readonly<Record<Shape['name'], Entry>> =>
  Object.fromEntries(SHAPES.map((shape) => [shape.name, entryOf(shape)])) as Record<Shape['name'], Entry>

/** The barycentric coordinates of each node, in one factor after another. Each is 0 on one side of the cell. */
export const BARYCENTRIC_NODES = byShape(({ name }) =>
  FACTORS[name]
    .map((n) =>
      SIMPLICES[n - 1].map((span) => Array.from({ length: n + 1 }, (_, c) => Number(span.includes(c)) / span.length)),
    )
    .reduce((inner, outer) => outer.flatMap((last) => inner.map((first) => [...first, ...last]))),
)

/** The nodes of the corner, edge, face or cell that a point lies inside. */
export const nodesAround = ({ name }: Shape, point: readonly number[]): number[] =>
  BARYCENTRIC_NODES[name].flatMap((node, k) => (point.every((value, side) => value > 0 || node[side] === 0) ? k : []))

/** For each node of a shape, the corners that it lies between, as places in `shape.corners`. */
export const SPANS = byShape((shape): Spans =>
  BARYCENTRIC_NODES[shape.name].map((node) => {
    const around = nodesAround(shape, node)
    return [...shape.corners.keys()].filter((c) => around.includes(shape.corners[c]))
  }),
)

/**
 * The shape functions of a simplex are quadratic, with a bubble for each face and for the inside. That of the node
 * between the s corners S is a sum over the sets T of t corners that contain S:
 *
 *     N_S = Σ (−1)^(t−s) t s^(t−1) Π_T L
 */
const COEFFICIENTS = SIMPLICES.map((spans) =>
  spans.map((S) =>
    spans.map((T) =>
      S.every((c) => T.includes(c)) ? (-1) ** (T.length - S.length) * T.length * S.length ** (T.length - 1) : 0,
    ),
  ),
)

/** The shape functions at a point in barycentric coordinates, or their derivatives by the coordinate `by`. */
export function shapeFunctions({ name }: Shape, point: readonly number[], by: number = -1): number[] {
  let [values, first] = [[1], 0]
  for (const n of FACTORS[name]) {
    const own = by - first
    const products = SIMPLICES[n - 1].map((T) =>
      own >= 0 && own <= n && !T.includes(own)
        ? 0
        : T.reduce((all, c) => (c === own ? all : all * point[first + c]), 1),
    )
    const inner = values
    values = []
    for (const row of COEFFICIENTS[n - 1]) {
      const factor = row.reduce((sum, coefficient, k) => sum + coefficient * products[k], 0)
      for (const value of inner) values.push(value * factor)
    }
    first += n + 1
  }
  return values
}
