import { cellOf, nodeCount, type Mesh } from '../../../mesh/mesh'
import { cornersOf } from '../../../mesh/shapes'
import { cross, distance, dot3, length3, subtract, type Vec3 } from '../../../mesh/vec3'
import { pointsOf } from '../../interpolation/geometry'

export interface Triangulation {
  /** Three per triangle. */
  readonly nodes: Int32Array
  /** The cell that each triangle lies in. */
  readonly cells: Int32Array
  /** The corners of each cell. A quadrilateral's are turned so that its diagonal joins the first and the third. */
  readonly outlines: ReadonlyMap<number, number[]>
}

/**
 * The corners of surface cells as triangles, two per quadrilateral. The diagonals alternate like a chessboard, so that
 * they favour no direction, and a symmetric grid with an even count of cells stays symmetric.
 */
export function triangulate(mesh: Mesh, cells: readonly number[]): Triangulation {
  const cornersOfCells = cells.map((cell) => cornersOf(cellOf(mesh, cell)))
  const distances = distancesAlongEdges(nodeCount(mesh), cornersOfCells)
  const nodes: number[] = []
  const owners: number[] = []
  const outlines = new Map<number, number[]>()
  cells.forEach((cell, k) => {
    const corners = cornersOfCells[k]
    const nearest = corners.reduce((a, b) => ((distances[b] - distances[a] || b - a) < 0 ? b : a))
    const first = corners.length === 3 ? 0 : (corners.indexOf(nearest) + distances[nearest]) % 2
    const outline = soundOutline(mesh, corners, first) ?? soundOutline(mesh, corners, 1 - first)
    if (!outline) {
      throw new Error(`Cell ${mesh.cellLabels[cell]} has no area or is folded over. Check its nodes and their order.`)
    }
    outlines.set(cell, outline)
    for (let apex = 1; apex < outline.length; apex += 2) {
      nodes.push(outline[apex - 1], outline[apex], outline[(apex + 1) % outline.length])
      owners.push(cell)
    }
  })
  return { nodes: new Int32Array(nodes), cells: new Int32Array(owners), outlines }
}

/** The number of edges from each corner to the lowest node of its piece. Unlike a sweep over the cells, it ignores their order. */
function distancesAlongEdges(count: number, cells: readonly (readonly number[])[]): Int32Array {
  const neighbours = new Array<number[] | undefined>(count)
  for (const corners of cells)
    corners.forEach((node, k) =>
      (neighbours[node] ??= []).push(corners[(k + 1) % corners.length], corners.at(k - 1) ?? node),
    )
  const distances = new Int32Array(count).fill(-1)
  for (let seed = 0; seed < count; seed++) {
    if (distances[seed] >= 0 || !neighbours[seed]) continue
    distances[seed] = 0
    const queue = [seed]
    for (const node of queue) {
      for (const next of neighbours[node] ?? []) {
        if (distances[next] >= 0) continue
        distances[next] = distances[node] + 1
        queue.push(next)
      }
    }
  }
  return distances
}

/** The corners from `first` on, if their triangles have an area and face the same way. */
function soundOutline(mesh: Mesh, corners: readonly number[], first: number): number[] | undefined {
  const outline = corners.map((_, k) => corners[(first + k) % corners.length])
  const points = pointsOf(mesh, outline)
  const normal = normalOf(points[0], points[1], points[2])
  const other = points.length === 3 ? normal : normalOf(points[2], points[3], points[0])
  return normal && other && dot3(normal, other) > 0 ? outline : undefined
}

function normalOf(a: Vec3, b: Vec3, c: Vec3): Vec3 | undefined {
  const normal = cross(subtract(b, a), subtract(c, a))
  return length3(normal) > 1e-10 * Math.max(distance(a, b), distance(b, c), distance(c, a)) ** 2 ? normal : undefined
}
