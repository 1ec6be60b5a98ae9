import { EigenvalueDecomposition, Matrix } from 'ml-matrix'
import { boundsOf, pointOf } from '../../mesh/mesh'
import {
  add,
  AXES,
  cross,
  distance,
  dot3,
  formatPoint,
  length3,
  subtract,
  times,
  unitAxis,
  vec3,
  type Vec3,
} from '../../mesh/vec3'
import { ModelError } from '../model-error'
import type { Site } from '../site'
import type { Loading } from '../loading'
import { COMPONENTS } from '../unknowns'
import { connectedPieces } from './pieces'

/**
 * Refuses a solid that its supports leave free to move as a rigid body. The test is geometric, so it depends neither
 * on the units nor on how thin the shell is, as a test of the pivots would.
 */
export function checkSupports(site: Site, loading: Loading, source: string): void {
  const pieces = connectedPieces(site)
  for (const piece of pieces) {
    const [nodes, part] = [[...piece.nodes], piece.elements[0].body.source]
    const motion = freeMotion(site, loading, nodes)
    if (!motion) continue
    const which = `The body of "${part}" that contains ${formatPoint(pointOf(site.mesh, nodes[0]))} touches no other, and`
    throw new ModelError(`${pieces.length > 1 ? which : 'The model'} ${motion}`, source)
  }
}

/** A rigid motion t + ω × (x − centre) / size that moves no held unknown, in words. */
function freeMotion(
  { mesh, unknowns, physics }: Site,
  { holds, bedded }: Loading,
  nodes: readonly number[],
): string | undefined {
  const points = new Float64Array(3 * nodes.length).map((_, k) => mesh.points[3 * nodes[Math.floor(k / 3)] + (k % 3)])
  const [low, high] = boundsOf({ points })
  const [centre, size] = [times(add(low, high), 0.5), distance(low, high)]
  const gram = Matrix.zeros(6, 6)
  const isHeld = (node: number): boolean =>
    bedded.has(node) || COMPONENTS.some((_, c) => holds.has(unknowns.find(node, c)))
  for (const node of nodes.filter(isHeld)) {
    const arm = times(subtract(pointOf(mesh, node), centre), 1 / size)
    const held = (first: number): Vec3[] =>
      [0, 1, 2].filter((c) => holds.has(unknowns.find(node, first + c))).map(unitAxis)
    const rows = [
      ...[...held(0), ...(bedded.get(node) ?? [])].map((axis) => [...axis, ...cross(arm, axis)]),
      ...held(3).map((axis) => [0, 0, 0, ...axis]),
    ]
    for (const row of rows) row.forEach((a, i) => row.forEach((b, j) => gram.set(i, j, gram.get(i, j) + a * b)))
  }
  const sliding = AXES.filter((_, axis) => gram.get(axis, axis) === 0 && unknowns.find(nodes[0], axis) >= 0)
  if (physics === 'fluid') {
    return sliding.length > 0
      ? `has nothing that fixes its velocity along ${sliding.join(' and ')}. Add a wall or an inlet.`
      : undefined
  }
  if (gram.trace() === 0) return 'has no supports, so it is free to slide and turn. Add a support that holds it.'
  if (sliding.length > 0) {
    const fix = sliding.map((axis) => `u${axis}`).join(' and ')
    return `is free to slide along ${sliding.join(' and ')}. Add a support that fixes ${fix} somewhere.`
  }

  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(gram, { assumeSymmetric: true })
  if (realEigenvalues[0] > 1e-13 * gram.trace()) return undefined
  const mode = eigenvectorMatrix.getColumn(0)
  const [shift, spin] = [vec3(mode), vec3(mode, 3)]
  const through = add(centre, times(cross(spin, shift), size / dot3(spin, spin)))
  if (length3(spin) < 1e-6) return `is free to slide along ${formatPoint(shift)}. Add a support that holds it that way.`
  const along = spin.findIndex((value) => Math.abs(value) > (1 - 1e-6) * length3(spin))
  const axis = along >= 0 ? AXES[along] : formatPoint(times(spin, 1 / length3(spin)))
  return `is free to turn about the axis along ${axis} through ${formatPoint(through)}. Add a support off that axis, or fix a rotation.`
}
