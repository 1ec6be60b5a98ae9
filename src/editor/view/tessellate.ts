import type { Geometry } from '../../graph/solution'
import { QUADRILATERAL, shapeOf, SHAPES, sidesOf, TRIANGLE, type Shape } from '../../mesh/shapes'

/** A geometry in straight pieces, each a run of point numbers. */
export interface Tessellation {
  /** Surfaces, and the outside of volumes. */
  readonly triangles: readonly number[]
  /** The borders of those cells, and line cells, as pairs. */
  readonly edges: readonly number[]
  /** The line cells alone. */
  readonly bars: readonly number[]
  /** Each has a triangle on a face of its cell, and then the cell's centre. */
  readonly tetrahedra: readonly number[]
}

/** The triangles and the border of a surface cell, by its number of nodes. */
const FACETS: Record<number, { triangles: number[]; border: number[] }> = {
  7: { triangles: TRIANGLE.edges.flatMap(([a, b, c]) => [a, b, 6, b, c, 6]), border: borderOf(TRIANGLE) },
  9: { triangles: [0, 1, 3, 4].flatMap((k) => [k, k + 1, k + 4, k, k + 4, k + 3]), border: borderOf(QUADRILATERAL) },
}

function borderOf({ edges }: Shape): number[] {
  return edges.flatMap(([start, middle, end]) => [start, middle, middle, end])
}

/** One on each triangle of a volume's faces, with its apex at the centre. */
const tetrahedraOf = (shape: Shape): number[] =>
  sidesOf(shape).flatMap((side) =>
    FACETS[side.length].triangles.flatMap((k, i) => (i % 3 === 2 ? [side[k], shape.centre] : side[k])),
  )

export function tessellate({ blocks }: Geometry): Tessellation {
  const [triangles, edges, bars, tetrahedra]: number[][] = [[], [], [], []]
  const add = (list: number[], pattern: readonly number[], cell: ArrayLike<number>): void =>
    pattern.forEach((k) => list.push(cell[k]))
  /** By their centres. A face that is met twice is inside. */
  const faces = new Map<number, ArrayLike<number>>()
  for (const { shape: name, nodes } of blocks) {
    const shape = SHAPES.find((each) => each.name === name) ?? TRIANGLE
    const size = name === 'triangle' ? 3 : shape.size
    const inside = shape.dimension === 3 ? tetrahedraOf(shape) : []
    for (let first = 0; first < nodes.length; first += size) {
      const cell = nodes.subarray(first, first + size)
      if (name === 'line') [edges, bars].forEach((list) => add(list, [0, 1, 1, 2], cell))
      else if (name === 'triangle') {
        add(triangles, [0, 1, 2], cell)
        add(edges, [0, 1, 1, 2, 2, 0], cell)
      } else if (shape.dimension === 2) faces.set(cell[shape.centre], cell)
      else {
        add(tetrahedra, inside, cell)
        for (const face of sidesOf(shape).map((places) => places.map((k) => cell[k]))) {
          const centre = face[shapeOf(face).centre]
          if (!faces.delete(centre)) faces.set(centre, face)
        }
      }
    }
  }
  for (const face of faces.values()) {
    add(triangles, FACETS[face.length].triangles, face)
    add(edges, FACETS[face.length].border, face)
  }
  return { triangles, edges, bars, tetrahedra }
}
