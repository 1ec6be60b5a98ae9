import { cellsOf, nodeCount, pointOf, type Mesh } from './mesh'
import { cornersOf, shapeOf } from './shapes'
import { add, cross, formatPoint, length3, normalize, subtract, times, type Vec3 } from './vec3'

/** The vector area of a triangle or a quadrilateral, by its corners. */
export function areaOf([a, b, c, d = a]: readonly Vec3[]): Vec3 {
  return times(cross(subtract(c, a), subtract(d, b)), 0.5)
}

export const cornerPoints = (mesh: Mesh, cell: Int32Array): Vec3[] => cornersOf(cell).map((node) => pointOf(mesh, node))

/** The unit normal at each node of a surface: the mean of those of the cells around it. Beside a surface, the nodes of lines alone have zeros. */
export function nodeNormals(mesh: Mesh): Vec3[] {
  const sums = Array<Vec3>(nodeCount(mesh)).fill([0, 0, 0])
  const surfaces = cellsOf(mesh).filter((cell) => shapeOf(cell).dimension > 1)
  const onSurface = new Set(surfaces.flatMap((cell) => [...cell]))
  for (const cell of surfaces.length > 0 ? surfaces : cellsOf(mesh)) {
    const { dimension, edges, centre } = shapeOf(cell)
    if (dimension !== 2) throw new Error('Only a surface has a normal. Give the displacement along x, y and z.')
    const contribute = (k: number, normal: Vec3): void => void (sums[cell[k]] = add(sums[cell[k]], normalize(normal)))
    const points = Array.from(cell, (node) => pointOf(mesh, node))
    const mean = areaOf(cornerPoints(mesh, cell))
    contribute(centre, mean)
    edges.forEach(([start, middle, end], e) => {
      const [previous, before] = edges[(e + edges.length - 1) % edges.length]
      const along = slope(points[start], points[middle], points[end])
      contribute(start, cross(along, slope(points[start], points[before], points[previous])))
      const beyond = edges.length === 4 ? points[edges[(e + 2) % 4][1]] : points[previous]
      const inward = slope(points[middle], points[centre], beyond, edges.length === 4 ? 1 / 2 : 1 / 3)
      contribute(middle, cross(subtract(points[end], points[start]), inward))
    })
  }
  return sums.map((sum, node) => {
    if (!onSurface.has(node)) return sum
    if (length3(sum) > 1e-6) return normalize(sum)
    throw new Error(`The surface has no normal at ${formatPoint(pointOf(mesh, node))}. Displace along x, y and z.`)
  })
}

/** The tangent at a of the parabola that passes a, b and c at 0, t and 1. */
function slope(a: Vec3, b: Vec3, c: Vec3, t: number = 1 / 2): Vec3 {
  return subtract(subtract(b, a), times(subtract(c, a), t * t))
}
