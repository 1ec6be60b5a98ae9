/** Shape functions on a reference cell: −1..1 in each direction, or the unit triangle or tetrahedron. */
export interface Interpolation {
  readonly dimension: number
  /** Where each node sits. */
  readonly nodes: readonly (readonly number[])[]
  /** Exact for the product of two shape functions, or, if they have bubbles, of their gradients. */
  readonly quadrature: readonly QuadraturePoint[]
  evaluate(xi: readonly number[]): ShapeValues
  /** A point of the reference cell near xi: xi itself if it is inside. */
  clamp(xi: readonly number[]): number[]
}

export interface ShapeValues {
  readonly values: number[]
  /** By direction, then by node. */
  readonly gradients: number[][]
}

export interface QuadraturePoint {
  readonly xi: readonly number[]
  readonly weight: number
}

// prettier-ignore
const GAUSS: Record<number, readonly (readonly [number, number])[]> = {
  2: [[-Math.sqrt(1 / 3), 1], [Math.sqrt(1 / 3), 1]],
  3: [[-Math.sqrt(0.6), 5 / 9], [0, 8 / 9], [Math.sqrt(0.6), 5 / 9]],
}

/** Every way to pick one item per direction, the first direction running fastest. */
function tuples<Item>(items: readonly Item[], dimension: number): Item[][] {
  return dimension === 0 ? [[]] : items.flatMap((item) => tuples(items, dimension - 1).map((rest) => [...rest, item]))
}

export function gaussRule(dimension: number, points: 2 | 3): QuadraturePoint[] {
  return tuples(GAUSS[points], dimension).map((pairs) => ({
    xi: pairs.map(([xi]) => xi),
    weight: pairs.reduce((product, [, weight]) => product * weight, 1),
  }))
}

/** Tensor-product Lagrange polynomials, with their nodes in grid order. */
export function lagrange(dimension: number, degree: 1 | 2): Interpolation {
  const nodes = tuples(degree === 1 ? [-1, 1] : [-1, 0, 1], dimension)
  const value = (node: number, x: number): number =>
    degree === 1 ? (1 + node * x) / 2 : node === 0 ? 1 - x * x : (x * (x + node)) / 2
  const slope = (node: number, x: number): number => (degree === 1 ? node / 2 : node === 0 ? -2 * x : x + node / 2)
  return {
    dimension,
    nodes,
    quadrature: gaussRule(dimension, degree === 1 ? 2 : 3),
    evaluate(xi) {
      const along = (direction: number): number[] =>
        nodes.map((node) => node.reduce((product, at, d) => product * (d === direction ? slope : value)(at, xi[d]), 1))
      return { values: along(-1), gradients: xi.map((_, direction) => along(direction)) }
    },
    clamp: (xi) => xi.map((x) => Math.max(-1, Math.min(1, x))),
  }
}

export const linearTriangle: Interpolation = {
  dimension: 2,
  // prettier-ignore
  nodes: [[0, 0], [1, 0], [0, 1]],
  // prettier-ignore
  quadrature: [[0.5, 0], [0.5, 0.5], [0, 0.5]].map((xi) => ({ xi, weight: 1 / 6 })),
  // prettier-ignore
  evaluate: ([r, s]) => ({ values: [1 - r - s, r, s], gradients: [[-1, 1, 0], [-1, 0, 1]] }),
  clamp([r, s]) {
    const excess = Math.max(0, r + s - 1) / 2
    return [r - excess, s - excess].map((x) => Math.max(0, Math.min(1, x)))
  },
}

/** The eight-node quadrilateral: the nine-node one, with its centre tied to the other nodes. */
export const serendipity: Interpolation = (() => {
  const full = lagrange(2, 2)
  const shares = full.nodes.map(([xi, eta]) => (xi * eta === 0 ? 0.5 : -0.25))
  const tie = (row: readonly number[]): number[] => row.map((value, k) => value + shares[k] * row[4]).toSpliced(4, 1)
  return {
    ...full,
    nodes: full.nodes.toSpliced(4, 1),
    evaluate(xi) {
      const { values, gradients } = full.evaluate(xi)
      return { values: tie(values), gradients: gradients.map(tie) }
    },
  }
})()
