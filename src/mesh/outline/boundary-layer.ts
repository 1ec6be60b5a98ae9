import { distance, step, turned, type Vec2 } from './plane'
import type { PlaneMesh } from './quadrilaterals'
import { cornerAngle, lengthOf, pointAt, reversed, tangentAt, type Side } from './side'

/** The depth of the layer, over the shortest edge at each point. */
const DEPTH = 0.22

/** The angles on either side of a seam that starts at a corner of the boundary. */
const anglesBeside = (seam: Side, before: Side, after: Side): number[] => [
  cornerAngle(before, seam),
  cornerAngle(reversed(seam), after),
]

/**
 * A loop gains from a layer if it has a hollow arc. The layer cannot turn an acute corner, and lets only single seams
 * through that cross it steeply. `seamsFrom` gives those that start at a point.
 */
export const suitsLayer = (loop: readonly Side[], seamsFrom: ReadonlyMap<Vec2, readonly Side[]>): boolean =>
  loop.some(({ sweep }) => sweep < 0) &&
  loop.every((side, k) => {
    const [before, [seam, another]] = [loop.at(k - 1) ?? side, seamsFrom.get(side.from) ?? []]
    if (!seam) return cornerAngle(before, side) > 0.4 * Math.PI
    return !another && anglesBeside(seam, before, side).every((angle) => Math.abs(angle - Math.PI / 2) < 0.25 * Math.PI)
  })

/**
 * Slips a layer of thin cells between the mesh and the loops that `wanted` accepts. Stresses and velocities change
 * fastest across the edge of a hole, and an element of constant strain reads them at the middle of its first cell.
 */
export function withBoundaryLayer<S extends Side>(mesh: PlaneMesh<S>, wanted: (piece: S) => boolean): PlaneMesh<S> {
  const points = [...mesh.points]
  const shortest = points.map(() => Infinity)
  for (const cell of mesh.cells) {
    cell.forEach((node, k) => {
      for (const other of [cell[(k + 1) % 4], cell[(k + 3) % 4]])
        shortest[node] = Math.min(shortest[node], distance(points[node], points[other]))
    })
  }
  const edges = [...mesh.boundary].filter(([, { piece }]) => wanted(piece))
  const inner = new Map<number, number>()
  for (const [, { piece, end }] of edges) {
    const next = mesh.boundary.get(end)?.piece ?? piece
    const half = cornerAngle(piece, next) / 2
    const depth = (DEPTH * shortest[end]) / Math.sin(Math.min(half, Math.PI / 2))
    inner.set(end, points.push(step(points[end], turned(tangentAt(next, 0), half), depth)) - 1)
  }
  // Where a seam ends on the layer, the layer's inner point lies on it and cuts it in two.
  const seams = mesh.seams.flatMap((seam) => {
    const { start, end, piece } = seam
    const foot = inner.has(start) ? start : end
    const node = inner.get(foot)
    if (node === undefined) return [seam]
    const share = (DEPTH * shortest[foot]) / lengthOf(piece)
    const t = foot === start ? share : 1 - share
    points[node] = pointAt(piece, t)
    return [
      { start, end: node, piece: { ...piece, to: points[node], sweep: t * piece.sweep } },
      { start: node, end, piece: { ...piece, from: points[node], sweep: (1 - t) * piece.sweep } },
    ]
  })
  const moved = (node: number): number => inner.get(node) ?? node
  return {
    points,
    cells: [
      ...mesh.cells.map((cell) => cell.map(moved)),
      ...edges.map(([start, { end }]) => [start, end, moved(end), moved(start)]),
    ],
    boundary: mesh.boundary,
    seams,
    bends: new Map(edges.map(([start, { piece, end }]) => [moved(start), { end: moved(end), sweep: piece.sweep }])),
  }
}
