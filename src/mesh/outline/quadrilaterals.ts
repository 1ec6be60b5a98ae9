import type { Polygon } from './coarse-cells'
import { between, cross, dot, meanOf, minus, step, type Vec2 } from './plane'
import { pointAt, type Side } from './side'

/** An inner edge between two zones. */
export interface Seam<S extends Side> {
  readonly start: number
  readonly end: number
  readonly piece: S
}

/** Cells by their corners. Each piece of the boundary is filed under the point at which it starts. */
export interface PlaneMesh<S extends Side> {
  readonly points: Vec2[]
  readonly cells: readonly Polygon[]
  readonly boundary: ReadonlyMap<number, { readonly piece: S; readonly end: number }>
  readonly seams: readonly Seam<S>[]
  /** The other inner edges that are arcs, filed like the boundary. */
  readonly bends?: ReadonlyMap<number, { readonly sweep: number; readonly end: number }>
}

const SMOOTHING_PASSES = 6
/** Among cells of this quality, an even spacing matters more than a better shape. */
const GOOD = 0.9

/** Joins the centre of each cell to the middles of its edges, which leaves only quadrilaterals. */
export function subdivide<S extends Side>(mesh: PlaneMesh<S>): PlaneMesh<S> {
  const points = [...mesh.points]
  const boundary = new Map<number, { piece: S; end: number }>()
  const middles = new Map<number, number>()
  const seams = mesh.seams.flatMap(({ start, end, piece }) => {
    const middle = points.push(pointAt(piece, 0.5)) - 1
    middles.set(start * mesh.points.length + end, middle).set(end * mesh.points.length + start, middle)
    const sweep = piece.sweep / 2
    return [
      { start, end: middle, piece: { ...piece, to: points[middle], sweep } },
      { start: middle, end, piece: { ...piece, from: points[middle], sweep } },
    ]
  })
  const bendOf = (a: number, b: number): number => {
    const bend = mesh.bends?.get(a)
    return bend?.end === b ? bend.sweep : 0
  }
  const middleOf = (a: number, b: number): number => {
    const known = middles.get(b * mesh.points.length + a)
    if (known !== undefined) return known
    const edge = mesh.boundary.get(a)
    const piece = edge?.end === b ? edge.piece : undefined
    const middle =
      points.push(pointAt(piece ?? { from: points[a], to: points[b], sweep: bendOf(a, b) - bendOf(b, a) }, 0.5)) - 1
    middles.set(a * mesh.points.length + b, middle)
    if (piece) {
      const sweep = piece.sweep / 2
      boundary.set(a, { piece: { ...piece, to: points[middle], sweep }, end: middle })
      boundary.set(middle, { piece: { ...piece, from: points[middle], sweep }, end: b })
    }
    return middle
  }
  const cells = mesh.cells.flatMap((corners) => {
    const around = corners.map((corner, k) => middleOf(corner, corners[(k + 1) % corners.length]))
    const [ofEdges, ofCorners] = [around, corners].map((nodes) => meanOf(nodes.map((node) => points[node])))
    // The centre that transfinite interpolation gives, which follows a curved edge.
    const centre = points.push(step(ofEdges, minus(ofEdges, ofCorners), corners.length === 4 ? 1 : 1 / 3)) - 1
    return corners.map((corner, k) => [corner, around[k], centre, around[(k + corners.length - 1) % corners.length]])
  })
  return { points, cells, boundary, seams }
}

/** 1 for a square, less as the worst corner is skewed or stretched, and negative if the cell is folded. */
export function qualityOf(points: readonly Vec2[], cell: Polygon): number {
  let worst = 1
  for (let k = 0; k < 4; k++) {
    const [u, v] = [
      minus(points[cell[(k + 1) % 4]], points[cell[k]]),
      minus(points[cell[(k + 3) % 4]], points[cell[k]]),
    ]
    worst = Math.min(worst, (2 * cross(u, v)) / (dot(u, u) + dot(v, v)))
  }
  return worst
}

/** Moves each inner point towards the mean of its neighbours, unless that spoils the worst cell round it. */
export function smooth({ points, cells, boundary, seams }: PlaneMesh<Side>): void {
  const fixed = new Set([...boundary.keys(), ...seams.flatMap(({ start, end }) => [start, end])])
  const cellsAt = points.map((): Polygon[] => [])
  for (const cell of cells) for (const corner of cell) cellsAt[corner].push(cell)
  for (let pass = 0; pass < SMOOTHING_PASSES; pass++) {
    cellsAt.forEach((around, node) => {
      if (fixed.has(node)) return
      const worst = (): number => around.reduce((least, cell) => Math.min(least, qualityOf(points, cell)), 1)
      const [start, before] = [points[node], worst()]
      const mean = meanOf(around.map((cell) => points[cell[(cell.indexOf(node) + 1) % 4]]))
      for (const share of [1, 0.5, 0.25]) {
        points[node] = between(start, mean, share)
        if (worst() > Math.min(before, GOOD)) return
      }
      points[node] = start
    })
  }
}
