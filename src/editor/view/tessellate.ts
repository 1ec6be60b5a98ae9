import type { CellBlock, Geometry } from '../../graph/solution'

/** A geometry in straight pieces, each a run of point numbers. */
export interface Tessellation {
  /** Surfaces, and the outside of volumes. */
  readonly triangles: readonly number[]
  /** The borders of those cells, and line cells, as pairs. */
  readonly edges: readonly number[]
  /** The line cells alone. */
  readonly bars: readonly number[]
  readonly tetrahedra: readonly number[]
}

const QUARTERS = [0, 1, 3, 4].flatMap((k) => [k, k + 1, k + 4, k, k + 4, k + 3])
const BORDER = [0, 1, 1, 2, 2, 5, 5, 8, 8, 7, 7, 6, 6, 3, 3, 0]
// prettier-ignore
const FACES = [[0, 9, 3], [2, 3, 9], [0, 1, 9], [6, 9, 1], [0, 3, 1], [18, 1, 3]].map(([corner, first, second]) =>
  Array.from({ length: 9 }, (_, k) => corner + first * (k % 3) + second * Math.floor(k / 3)))
/** Kuhn's six tetrahedra about the diagonal of each eighth of a hexahedron. */
// prettier-ignore
const TETRAHEDRA = [0, 1, 3, 4, 9, 10, 12, 13].flatMap((k) =>
  [[1, 4], [1, 10], [3, 4], [3, 12], [9, 10], [9, 12]].flatMap(([a, b]) => [k, k + a, k + b, k + 13]))

const SIZES: Record<CellBlock['shape'], number> = { line: 3, triangle: 3, quadrilateral: 9, hexahedron: 27 }

export function tessellate({ blocks }: Geometry): Tessellation {
  const [triangles, edges, bars, tetrahedra]: number[][] = [[], [], [], []]
  const add = (list: number[], pattern: readonly number[], cell: ArrayLike<number>): void =>
    pattern.forEach((k) => list.push(cell[k]))
  /** By their centres. A face that is met twice is inside. */
  const faces = new Map<number, ArrayLike<number>>()
  for (const { shape, nodes } of blocks) {
    for (let first = 0; first < nodes.length; first += SIZES[shape]) {
      const cell = nodes.subarray(first, first + SIZES[shape])
      if (shape === 'line') [edges, bars].forEach((list) => add(list, [0, 1, 1, 2], cell))
      else if (shape === 'quadrilateral') faces.set(cell[4], cell)
      else if (shape === 'triangle') {
        add(triangles, [0, 1, 2], cell)
        add(edges, [0, 1, 1, 2, 2, 0], cell)
      } else {
        add(tetrahedra, TETRAHEDRA, cell)
        for (const face of FACES.map((places) => places.map((k) => cell[k]))) {
          if (!faces.delete(face[4])) faces.set(face[4], face)
        }
      }
    }
  }
  for (const face of faces.values()) {
    add(triangles, QUARTERS, face)
    add(edges, BORDER, face)
  }
  return { triangles, edges, bars, tetrahedra }
}

/** Triangles on the plane where coordinate `axis` is `level`, with `values` interpolated at their corners. */
export function section(
  points: ArrayLike<number>,
  tetrahedra: readonly number[],
  values: ArrayLike<number>,
  { axis, level }: { readonly axis: number; readonly level: number },
): { points: number[]; values: number[] } {
  const cut = { points: [] as number[], values: [] as number[] }
  const height = (point: number): number => points[3 * point + axis] - level
  for (let first = 0; first < tetrahedra.length; first += 4) {
    const corners = tetrahedra.slice(first, first + 4)
    const [below, above] = [corners.filter((k) => height(k) < 0), corners.filter((k) => height(k) >= 0)]
    const crossed = below.flatMap((a) => above.map((b) => [a, b]))
    for (const k of crossed.length === 4 ? [0, 1, 2, 2, 1, 3] : crossed.keys()) {
      const [a, b] = crossed[k]
      const t = height(a) / (height(a) - height(b))
      for (let c = 0; c < 3; c++) cut.points.push((1 - t) * points[3 * a + c] + t * points[3 * b + c])
      cut.values.push((1 - t) * values[a] + t * values[b])
    }
  }
  return cut
}
