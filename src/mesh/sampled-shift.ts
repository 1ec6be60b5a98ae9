import { cellsOf, nodeCount, pointOf, sizeOf, withImperfection, type Mesh } from './mesh'
import { cornersOf, shapeOf } from './shapes'
import { add, formatPoint, length3, times, vec3, type Vec3 } from './vec3'
import { COINCIDENT, PointIndex } from './weld'

/**
 * Moves the nodes by vectors known at `points`, scaled so that the longest is `amplitude`. Every corner must be among
 * the points; another node that is not takes the mean of the corners around it.
 */
export function shiftBySamples(mesh: Mesh, points: Float64Array, vectors: Float64Array, amplitude: number): Mesh {
  const index = new PointIndex(COINCIDENT * sizeOf(mesh))
  for (let at = 0; at < points.length; at += 3) index.add(vec3(points, at), at)
  const shifts = Array.from({ length: nodeCount(mesh) }, (_, node) => {
    const at = index.find(pointOf(mesh, node))
    return at === undefined ? undefined : vec3(vectors, at)
  })
  const atCorner = (node: number): Vec3 => {
    const shift = shifts[node]
    if (shift) return shift
    throw new Error(`The mode has no value at ${formatPoint(pointOf(mesh, node))}. Wire the mesh that it was found on.`)
  }
  const mean = (corners: readonly number[]): Vec3 => times(corners.map(atCorner).reduce(add), 1 / corners.length)
  for (const cell of cellsOf(mesh)) {
    const centre = mean(cornersOf(cell))
    for (const [start, middle, end] of shapeOf(cell).edges) shifts[cell[middle]] ??= mean([cell[start], cell[end]])
    for (const node of cell) shifts[node] ??= centre
  }
  const longest = shifts.reduce((most, shift) => Math.max(most, shift ? length3(shift) : 0), 0)
  if (longest === 0) throw new Error('The mode only turns the nodes, and moves none. Use a finer mesh.')
  const moved = mesh.points.map((value, i) => value + ((shifts[Math.floor(i / 3)]?.[i % 3] ?? 0) * amplitude) / longest)
  return withImperfection(mesh, moved)
}
