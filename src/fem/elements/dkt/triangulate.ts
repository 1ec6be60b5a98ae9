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
  const [nodes, owners]: number[][] = [[], []]
  const outlines = new Map<number, number[]>()
  for (const [k, cell] of cells.entries()) {
    const corners = cornersOfCells[k]
    const nearest = corners.reduce((a, b) => ((distances[b] - distances[a] || b - a) < 0 ? b : a))
    const first = (corners.indexOf(nearest) + distances[nearest]) % 2
    const splits = corners.length === 3 ? [[corners]] : [halves(corners, first), halves(corners, 1 - first)]
    const triangles = splits.find((split) => isSound(split.map((triangle) => pointsOf(mesh, triangle))))
    if (!triangles) {
      throw new Error(`Cell ${mesh.cellLabels[cell]} has no area or is folded over. Check its nodes and their order.`)
    }
    outlines.set(cell, triangles.length === 1 ? corners : [...triangles[0], triangles[1][1]])
    for (const triangle of triangles) {
      nodes.push(...triangle)
      owners.push(cell)
    }
  }
  return { nodes: Int32Array.from(nodes), cells: Int32Array.from(owners), outlines }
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

function halves(corners: readonly number[], first: number): number[][] {
  return [0, 2].map((half) => [0, 1, 2].map((k) => corners[(first + half + k) % 4]))
}

/** Whether the triangles have an area, and face the same way. */
function isSound(triangles: readonly Vec3[][]): boolean {
  const normals = triangles.map(([a, b, c]) => cross(subtract(b, a), subtract(c, a)))
  return triangles.every(([a, b, c], i) => {
    const longest = Math.max(distance(a, b), distance(b, c), distance(c, a))
    return length3(normals[i]) > 1e-10 * longest ** 2 && dot3(normals[i], normals[0]) > 0
  })
}
