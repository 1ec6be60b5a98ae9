import { cellsOf, nodeCount, nominalMesh, pointOf, withImperfection, type Mesh } from './mesh'
import { nodeNormals } from './normals'
import { randomField } from './random-field'
import { shapeOf } from './shapes'
import { AXES, distance, formatPoint, length3, times, unitAxis, type Axis, type Vec3 } from './vec3'

export interface RandomImperfection {
  readonly amplitude: number
  /** `rms` is taken over all seeds, and `largest` over the nodes of this mesh. */
  readonly measure: 'rms' | 'largest'
  readonly correlationLength: number
  readonly seed: number
  readonly along: 'normal' | Axis
  readonly profile: (x: number, y: number, z: number) => number
}

/** The field and the normals are those of the nominal shape, so that several imperfections add up in any order. */
export function randomlyImperfect(mesh: Mesh, imperfection: RandomImperfection, warn: (text: string) => void): Mesh {
  const { amplitude, measure, correlationLength, seed, along, profile } = imperfection
  const nominal = nominalMesh(mesh)
  const field = randomField(seed, correlationLength)
  const shifts = directionsOf(nominal, along).map((direction, node) => {
    const point = pointOf(nominal, node)
    const height = profile(...point) * field(point)
    if (Number.isFinite(height)) return times(direction, height)
    throw new Error(`The field has no finite value at ${formatPoint(point)}. Check profile and correlationLength.`)
  })
  const size = measure === 'rms' ? 1 : shifts.reduce((most, shift) => Math.max(most, length3(shift)), 0)
  if (size === 0) throw new Error('profile is zero at every node, so no shift can be the largest. Change its formula.')

  // The mean wave is 4.4 correlation lengths long, so this asks for about four cells to a wave.
  const longest = longestEdge(nominal)
  if (longest > 1.001 * correlationLength)
    warn(
      `Cells up to ${Number(longest.toPrecision(3))} long are too coarse for a correlation length of ${Number(correlationLength.toPrecision(3))}. Make them no longer than it, before this node.`,
    )
  return withImperfection(
    mesh,
    mesh.points.map((place, i) => place + (amplitude / size) * shifts[Math.floor(i / 3)][i % 3]),
  )
}

function directionsOf(mesh: Mesh, along: RandomImperfection['along']): Vec3[] {
  if (along !== 'normal') return Array<Vec3>(nodeCount(mesh)).fill(unitAxis(AXES.indexOf(along)))
  const dimensions = new Set(cellsOf(mesh).map((cell) => shapeOf(cell).dimension))
  if (dimensions.has(2) && !dimensions.has(3)) return nodeNormals(mesh)
  throw new Error(`A mesh of ${dimensions.has(3) ? 'volumes' : 'lines'} has no normal. Set along to x, y or z.`)
}

function longestEdge(mesh: Mesh): number {
  let longest = 0
  for (const cell of cellsOf(mesh))
    for (const [start, , end] of shapeOf(cell).edges)
      longest = Math.max(longest, distance(pointOf(mesh, cell[start]), pointOf(mesh, cell[end])))
  return longest
}
