import { MeshBuilder } from '../builder'
import { checkUnknowns, sizeOf, type Mesh } from '../mesh'
import { distance, type Vec3 } from '../vec3'
import { COINCIDENT } from '../weld'

/** Kept by the mesh itself, so that no moved or merged copy of it has them. */
const curves = new WeakMap<Mesh, (s: number) => Vec3>()

/** The formulas of a mesh that `curveMesh` made, for elements that have nodes between the mesh's own. */
export const exactCurveOf = (mesh: Mesh): ((s: number) => Vec3) | undefined => curves.get(mesh)

/** Line cells on a curve of s in 0..1, with the groups start and end. If those coincide it is closed, unless `weld` is off. */
export function curveMesh(point: (s: number) => Vec3, cells: number, weld: boolean): Mesh {
  checkUnknowns(16 * cells)
  const points = Array.from({ length: 2 * cells + 1 }, (_, k) => point(k / (2 * cells)))
  const lost = points.findIndex((place) => !place.every(Number.isFinite))
  if (lost >= 0) throw new Error(`The curve has no finite point at s = ${lost / (2 * cells)}. Check its formulas.`)
  const size = sizeOf({ points: Float64Array.from(points.flat()) })
  if (size === 0) throw new Error('The curve has zero length. Make x, y or z depend on s.')

  const builder = new MeshBuilder()
  const nodes = points.map((place) => builder.addNode(place))
  if (weld && cells > 1 && distance(points[0], points[2 * cells]) <= COINCIDENT * size) nodes[2 * cells] = nodes[0]
  for (let cell = 0; cell < cells; cell++) builder.addCell(nodes.slice(2 * cell, 2 * cell + 3))
  builder.addToGroup('start', [nodes[0]])
  builder.addToGroup('end', [nodes[2 * cells]])
  const mesh = builder.build()
  curves.set(mesh, point)
  return mesh
}
