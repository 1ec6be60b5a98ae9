import RBush, { type BBox } from 'rbush'
import { loopsByZone, REST, type Partition } from './partition'
import { boxOf, distance, dot, leftOf, minus, type Vec2 } from './plane'
import { cornerAngle, extremesOf, lengthOf, nearestPoint, pointAt, radiusOf, tangentAt, type Side } from './side'

/** The size grows by this much for each unit of distance. Rings of 16 cells round a hole then stay square. */
const GROWTH = (2 * Math.PI) / 16
/** Stresses and pressures are singular at a corner that is wider than this. */
export const REENTRANT = 1.25 * Math.PI
/** The length of an edge in a neck, over the neck's width. */
const NECK = 0.6
/** The same in a region. Subdivision then leaves two cells across a flag, which is enough for it to bend. */
const REGION_NECK = 1
const MAX_SOURCES = 50_000

/** The wanted length of an edge at each place: small at some sources, and growing from them up to a largest size. */
export class SizeField {
  private readonly sources = new RBush<BBox & { at: Vec2; size: number }>()
  private count = 0
  private smallest: number

  constructor(readonly largest: number) {
    this.smallest = largest
  }

  limit(at: Vec2, size: number): void {
    if (size >= this.largest) return
    if (++this.count > MAX_SOURCES) throw new TooNarrow(at)
    this.sources.insert({ ...boxOf([at]), at, size })
    this.smallest = Math.min(this.smallest, size)
  }

  at(point: Vec2): number {
    let least = this.largest
    // The search widens until no source beyond it could give less.
    for (let reach = this.smallest; ; reach = Math.min(4 * reach, least / GROWTH)) {
      for (const { at, size } of this.sources.search(boxOf([point], reach)))
        least = Math.min(least, size + GROWTH * distance(at, point))
      if (reach >= (least - this.smallest) / GROWTH) return least
    }
  }
}

/** The cells that fit between two sides are too many. */
export class TooNarrow extends Error {
  constructor(readonly at: Vec2) {
    super()
  }
}

/** Sizes that resolve short sides, arcs, narrow necks and re-entrant corners. No edge on an arc spans more than `turn`. */
export function sizeFieldOf(partition: Partition, largest: number, turn: number): SizeField {
  const field = new SizeField(largest)
  for (const [zone, loops] of loopsByZone(partition))
    limitInZone(field, loops, turn, zone === REST ? NECK : REGION_NECK)
  return field
}

/** The zone lies to the left of each loop. */
function limitInZone(field: SizeField, loops: readonly (readonly Side[])[], turn: number, neck: number): void {
  const tree = new RBush<BBox & { side: Side }>().load(
    loops.flat().map((side) => ({ ...boxOf(extremesOf(side)), side })),
  )
  for (const loop of loops) {
    loop.forEach((side, k) => {
      const [before, after] = [loop[(k + loop.length - 1) % loop.length], loop[(k + 1) % loop.length]]
      const length = lengthOf(side)
      const own = Math.min(field.largest, length, side.sweep ? turn * radiusOf(side) : Infinity)
      if (cornerAngle(before, side) > REENTRANT) field.limit(side.from, Math.min(own, lengthOf(before)) / 4)
      for (let t = 0; ;) {
        const at = pointAt(side, t)
        const others = tree
          .search(boxOf([at], own / neck))
          .filter((other) => ![before, side, after].includes(other.side) && !sharesEnd(side, other.side))
        const size = others.reduce((least, other) => Math.min(least, sizeBeside(side, t, other.side, neck)), own)
        field.limit(at, size)
        if (t === 1) break
        t = Math.min(1, t + size / 2 / length)
      }
    })
  }
}

const sharesEnd = (a: Side, b: Side): boolean => [a.from, a.to].some((end) => end === b.from || end === b.to)

/** Across the region, an edge is shorter than the gap. Across a hole, only a chord must keep clear of the other side. */
function sizeBeside(side: Side, t: number, other: Side, neck: number): number {
  const at = pointAt(side, t)
  const nearest = nearestPoint(other, at)
  const gap = distance(at, nearest)
  if (dot(minus(nearest, at), leftOf(tangentAt(side, t))) > 1e-6 * gap) return neck * gap
  return side.sweep ? Math.sqrt(2 * radiusOf(side) * gap) : Infinity
}
