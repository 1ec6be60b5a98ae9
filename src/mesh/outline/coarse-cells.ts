import Constrainautor from '@kninnug/constrainautor'
import Delaunator from 'delaunator'
import { angleBetween, boxOf, diagonalOf, minus, type Vec2 } from './plane'

/** The corners of a triangle or a quadrilateral, counter-clockwise. */
export type Polygon = readonly number[]

type Edge = [start: number, end: number]

/** Two triangles stay apart if a corner of their quadrilateral would be further than this from a right angle. */
const MAX_SKEW = (50 * Math.PI) / 180

const next = (edge: number): number => (edge % 3 === 2 ? edge - 2 : edge + 1)
const previous = (edge: number): number => next(next(edge))
const triangleOf = (edge: number): number => Math.floor(edge / 3)

/**
 * The constrained Delaunay triangles to the left of the boundary's edges, joined in pairs where they make a good
 * quadrilateral. The best pairs are joined first. No cell reaches across a seam.
 */
export function coarseCells(points: readonly Vec2[], boundary: readonly Edge[], seams: readonly Edge[]): Polygon[] {
  const { triangles, halfedges, inside, isConstrained } = triangulate(points, boundary, seams)
  const pairs = [...inside]
    .flatMap((triangle) => [3 * triangle, 3 * triangle + 1, 3 * triangle + 2])
    .filter((edge) => !isConstrained(edge) && edge < halfedges[edge])
    .map((edge) => {
      const twin = halfedges[edge]
      const corners = [edge, previous(twin), twin, previous(edge)].map((k) => triangles[k])
      return { halves: [edge, twin].map(triangleOf), corners, skew: skewOf(corners.map((k) => points[k])) }
    })
    .filter(({ skew }) => skew < MAX_SKEW)
    .sort((a, b) => a.skew - b.skew)
  const cells: Polygon[] = []
  for (const { halves, corners } of pairs) {
    if (!halves.every((half) => inside.has(half))) continue
    for (const half of halves) inside.delete(half)
    cells.push(corners)
  }
  return [...cells, ...[...inside].map((triangle) => [...triangles.subarray(3 * triangle, 3 * triangle + 3)])]
}

interface Triangulation {
  /** The point at which each half-edge starts. */
  readonly triangles: Uint32Array
  readonly halfedges: Int32Array
  readonly inside: Set<number>
  readonly isConstrained: (edge: number) => boolean
}

function triangulate(points: readonly Vec2[], boundary: readonly Edge[], seams: readonly Edge[]): Triangulation {
  const box = boxOf(points)
  const extent = diagonalOf(box)
  // Delaunator's triangles run clockwise, so it gets the mirror image. Its tolerance is absolute, so the image has unit size.
  const image = points.flatMap(([x, y]) => [(x - box.minX) / extent, (box.maxY - y) / extent])
  // A frame keeps the nearly collinear points of a straight side off the convex hull, where they would make slivers.
  const delaunay = new Delaunator(Float64Array.from([...image, -2, -2, 3, -2, 3, 3, -2, 3]))
  const constrained = new Constrainautor(delaunay, [...boundary, ...seams])
  const { triangles, halfedges } = delaunay
  const successors = new Map(boundary)
  const isBoundary = (edge: number): boolean => successors.get(triangles[edge]) === triangles[next(edge)]
  const inside = new Set<number>()
  triangles.forEach((_, edge) => isBoundary(edge) && inside.add(triangleOf(edge)))
  for (const triangle of inside) {
    for (let edge = 3 * triangle; edge < 3 * triangle + 3; edge++)
      if (!isBoundary(edge)) inside.add(triangleOf(halfedges[edge]))
  }
  return { triangles, halfedges, inside, isConstrained: (edge) => constrained.isConstrained(edge) }
}

/** The largest difference between a corner and a right angle. */
function skewOf(corners: readonly Vec2[]): number {
  const edges = corners.map((corner, k) => minus(corners[(k + 1) % 4], corner))
  return Math.max(...edges.map((edge, k) => Math.abs(angleBetween(edge, edges[(k + 1) % 4]) - Math.PI / 2)))
}
