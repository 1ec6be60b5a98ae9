/** Places the corners of the coarse cells: along the boundary, and then inwards from it in layers. */
import RBush, { type BBox } from 'rbush'
import { checkCells } from '../mesh'
import { boxOf, distance, leftOf, step, type Vec2 } from './plane'
import { contactsOf, distanceTo, lengthOf, pointAt, tangentAt, type Side } from './side'
import type { SizeField } from './size-field'

/** A place for a point. It is inside the region if no wall stands between it and `from`. */
interface Offer {
  readonly from: Vec2
  readonly at: Vec2
  readonly heading: Vec2
  readonly stride: number
}

/** As shares of the local size, the least distances of a new point from other points and from the boundary. */
const [SPACING, CLEARANCE] = [0.72, 0.55]

/** Divides a side into pieces whose lengths follow the field. */
export function divide<S extends Side>(side: S, field: SizeField): S[] {
  const length = lengthOf(side)
  // The shares of the length at which each further eighth of an edge ends.
  const shares = [0]
  let [t, eighths] = [0, 0]
  while (t < 1) {
    const stride = field.at(pointAt(side, t)) / 8 / length
    eighths += Math.min(1, (1 - t) / stride)
    shares.push((t += stride))
  }
  const count = Math.max(1, Math.ceil(eighths / 8 - 0.25))
  const ends = Array.from({ length: count + 1 }, (_, k) => {
    const at = (k * eighths) / count
    const i = Math.floor(at)
    return k === count ? 1 : shares[i] + (at - i) * (shares[i + 1] - shares[i])
  })
  return ends.slice(1).map((end, k) => ({
    ...side,
    from: pointAt(side, ends[k]),
    to: pointAt(side, end),
    sweep: side.sweep * (end - ends[k]),
  }))
}

/**
 * Points inside the region, which lies to the left of the pieces. Each point offers the places one size ahead of it and
 * to either side, so the points form square lattices that follow the boundary, and their triangles pair up well.
 */
export function innerPoints(boundary: readonly Side[], field: SizeField): Vec2[] {
  const walls = new RBush<BBox & { piece: Side }>().load(
    boundary.map((piece) => ({ ...boxOf([piece.from, piece.to, pointAt(piece, 0.5)]), piece })),
  )
  const placed = new RBush<BBox & { at: Vec2 }>().load(boundary.map(({ from }) => ({ ...boxOf([from]), at: from })))
  const offers = boundary.flatMap((piece): Offer[] => {
    const stride = lengthOf(piece)
    const inwards = (t: number, depth: number): Vec2 => step(pointAt(piece, t), leftOf(tangentAt(piece, t)), depth)
    const from = inwards(0.5, 1e-4 * stride)
    return [0, 1].map((t) => ({ from, at: inwards(t, stride), heading: leftOf(tangentAt(piece, t)), stride }))
  })
  // The finest layers have the right of way.
  offers.sort((a, b) => a.stride - b.stride)
  const points: Vec2[] = []
  for (const { from, at, heading, stride } of offers) {
    const isCrowded = (size: number): boolean =>
      placed.search(boxOf([at], size)).some((other) => distance(other.at, at) < SPACING * size)
    // Most offers fail this first test, which spares them the search in the field.
    if (isCrowded(stride / 2)) continue
    const size = field.at(at)
    if (isCrowded(Math.min(size, 1.2 * stride))) continue
    const path = { from, to: at, sweep: 0 }
    const isBlocked = walls
      .search(boxOf([from, at], size))
      .some(
        ({ piece }) =>
          distanceTo(piece, at) < CLEARANCE * Math.min(size, stride) || contactsOf(piece, path, 1e-6 * size).length > 0,
      )
    if (isBlocked) continue
    checkCells(4 * points.push(at), 2)
    placed.insert({ ...boxOf([at]), at })
    for (const next of [heading, leftOf(heading), step([0, 0], leftOf(heading), -1)])
      offers.push({ from: at, at: step(at, next, size), heading: next, stride: size })
  }
  return points
}
