import { cellOf, nodeCount, type Mesh } from '../../../mesh/mesh'
import { shapeOf } from '../../../mesh/shapes'
import { cross, distance, dot3, length3, subtract, type Vec3 } from '../../../mesh/vec3'
import { pointsOf } from '../../geometry'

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
  const colours = new Int8Array(nodeCount(mesh))
  const [nodes, owners]: number[][] = [[], []]
  const outlines = new Map<number, number[]>()
  for (const cell of cells) {
    const all = cellOf(mesh, cell)
    const corners = shapeOf(all).corners.map((k) => all[k])
    const known = Math.max(
      0,
      corners.findIndex((node) => colours[node] !== 0),
    )
    const colour = (colours[corners[known]] || 1) * (-1) ** known
    corners.forEach((node, k) => (colours[node] ||= colour * (-1) ** k))

    const splits =
      corners.length === 3 ? [[corners]] : [halves(corners, colour > 0 ? 0 : 1), halves(corners, colour > 0 ? 1 : 0)]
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
