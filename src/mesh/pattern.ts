import { checkJoinable, warnIfParted, withoutRepeats } from './merge'
import { cellsOf, nodeCount, pointOf, sizeOf, type Mesh } from './mesh'
import { orientMesh, type Report } from './orient'
import { cornersOf, shapeOf } from './shapes'
import { transformMesh, type Placement } from './transform'
import { distance, formatPoint, length3, times, type Vec3 } from './vec3'
import { COINCIDENT, joinMeshes, PointIndex } from './weld'

interface Copies {
  /** With the original. */
  readonly count: number
  /** Nodes of different copies within this distance are joined. 0 joins only those that coincide. */
  readonly tolerance: number
}

const IN_PLACE: Placement = { scale: [1, 1, 1], axis: [0, 0, 1], angle: 0, centre: [0, 0, 0], translation: [0, 0, 0] }

/** Nodes this near each other, relative to the shortest edge, were probably meant to coincide. */
const NEAR = 1e-2

export function linearPattern(mesh: Mesh, copies: Copies & { readonly step: Vec3 }, report: Report): Mesh {
  if (length3(copies.step) === 0 && copies.count > 1)
    throw new Error('The step has no length. Give the shift from one copy to the next, such as 1, 0, 0.')
  return repeated(mesh, copies, (k) => ({ ...IN_PLACE, translation: times(copies.step, k) }), report)
}

/** An `angle` of 0 spreads the copies over a full turn. */
export function polarPattern(
  mesh: Mesh,
  copies: Copies & Pick<Placement, 'axis' | 'angle' | 'centre'>,
  report: Report,
): Mesh {
  const { axis, centre, count } = copies
  const angle = copies.angle || 360 / count
  return repeated(mesh, copies, (k) => ({ ...IN_PLACE, axis, centre, angle: k * angle }), report)
}

function repeated(mesh: Mesh, { count, tolerance }: Copies, placeOf: (k: number) => Placement, report: Report): Mesh {
  if (count === 1) return mesh
  checkJoinable([mesh], count)
  const shortest = shortestEdge(mesh)
  if (tolerance >= shortest / 4) {
    const most = Number((shortest / 4).toPrecision(3))
    throw new Error(
      `The tolerance would join nodes of one cell. Keep it below ${most}, a quarter of the shortest edge.`,
    )
  }
  const copies = Array.from({ length: count }, (_, k) => (k === 0 ? mesh : transformMesh(mesh, placeOf(k))))
  const joined = joinMeshes(copies, Math.max(tolerance, COINCIDENT * sizeOf(mesh)))
  if (nodeCount(joined) === count * nodeCount(mesh))
    report('note', 'The copies share no node, so they are separate bodies. Only nodes that coincide are joined.')
  warnIfParted(copies, joined, report)
  warnOfGaps(joined, NEAR * shortest, tolerance + COINCIDENT * sizeOf(mesh), report)
  return orientMesh(withoutRepeats(joined, 3, 'The copies', 'Change the step or the angle'), report)
}

function shortestEdge(mesh: Mesh): number {
  let shortest = Infinity
  for (const nodes of cellsOf(mesh)) {
    for (const [start, , end] of shapeOf(nodes).edges) {
      // An edge at the pole of a surface has no length.
      if (nodes[start] !== nodes[end])
        shortest = Math.min(shortest, distance(pointOf(mesh, nodes[start]), pointOf(mesh, nodes[end])) || Infinity)
    }
  }
  return shortest
}

/** Rounded coordinates leave the copies of a sector slightly apart. */
function warnOfGaps(mesh: Mesh, near: number, joined: number, report: Report): void {
  const index = new PointIndex(near)
  let widest = { gap: joined, node: -1 }
  for (const node of new Set(cellsOf(mesh).flatMap(cornersOf))) {
    const point = pointOf(mesh, node)
    const gap = distance(point, pointOf(mesh, index.find(point) ?? index.add(point, node)))
    if (gap > widest.gap) widest = { gap, node }
  }
  if (widest.node < 0) return
  const [gap, enough] = [widest.gap, 2 * widest.gap].map((length) => Number(length.toPrecision(2)))
  report(
    'warning',
    `Some nodes almost coincide and are not joined: they are ${gap} apart at ${formatPoint(pointOf(mesh, widest.node))}. To join them, give more digits, or set the tolerance to ${enough}.`,
  )
}
