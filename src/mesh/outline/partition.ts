/** Lays regions over an outline. All sides are cut where they meet, and each piece learns what lies on either side. */
import RBush, { type BBox } from 'rbush'
import type { Loop, NamedSide } from './outline'
import { boxOf, distance, type Vec2 } from './plane'
import {
  areaOf,
  contactsOf,
  cornerAngle,
  distanceTo,
  encloses,
  extremesOf,
  nearestPoint,
  nearestShare,
  pointAt,
  reversed,
  type Side,
} from './side'

/** A zone is the index of a region, or this for what lies in none. */
export const REST = -1

/** A side with the zones beside it. A seam has one on each side, and the boundary has none on its right. */
export interface Border extends NamedSide {
  readonly left: number
  readonly right?: number
}

/** Sides that meet have exactly the same point as their end. */
export interface Partition {
  /** Those of the outline and its holes, with the mesh on their left. */
  readonly loops: readonly (readonly Border[])[]
  readonly seams: readonly Border[]
}

/** A piece of one or more loops. `senses` says for each of them whether it runs the same way. */
interface Edge {
  side: NamedSide
  readonly senses: Map<number, boolean>
}

const running = ({ sides }: Loop, counterClockwise: boolean): readonly NamedSide[] =>
  areaOf(sides) > 0 === counterClockwise ? sides : sides.map(reversed).reverse()

/** `bounds` are the outline and then its holes. Regions are clipped to those, and a later one covers an earlier one. */
export function partitionOf(bounds: readonly Loop[], regions: readonly Loop[], tolerance: number): Partition {
  const walls = bounds.map((loop, k) => running(loop, k === 0))
  if (regions.length === 0)
    return { loops: walls.map((loop) => loop.map((side) => ({ ...side, left: REST }))), seams: [] }

  const loops = [...walls, ...regions.map((loop) => running(loop, true))]
  const edges = edgesOf(cutWhereTheyMeet(loops, walls.length, tolerance), tolerance)
  const boxes = new RBush<BBox & { loop: number }>().load(
    loops.map((sides, loop) => ({ ...boxOf(sides.flatMap(extremesOf), 4 * tolerance), loop })),
  )
  const borders = walls.map((): Border[] => [])
  const seams: Border[] = []
  for (const { side, senses } of edges) {
    const middle = pointAt(side, 0.5)
    const near = boxes.search(boxOf([middle])).map(({ loop }) => loop)
    const zoneOn = (isLeft: boolean): number =>
      near
        .filter(
          (loop) =>
            loop >= walls.length && (senses.has(loop) ? senses.get(loop) === isLeft : encloses(loops[loop], middle)),
        )
        .reduce((top, loop) => Math.max(top, loop - walls.length), REST)
    const [[first], left] = [senses.keys(), zoneOn(true)]
    if (first < walls.length) {
      borders[first].push({ ...side, left })
      continue
    }
    const around = near.filter((loop) => loop < walls.length && encloses(loops[loop], middle))
    const right = zoneOn(false)
    if (around.length === 1 && around[0] === 0 && left !== right) seams.push({ ...side, left, right })
  }
  return { loops: borders, seams }
}

/** The first `fixed` loops meet no other of them, and keep their shape. The others give way by up to twice the tolerance. */
function cutWhereTheyMeet(loops: readonly (readonly NamedSide[])[], fixed: number, tolerance: number): NamedSide[][] {
  const vertices = new RBush<BBox & { at: Vec2 }>().load(
    loops
      .slice(0, fixed)
      .flat()
      .map(({ from }) => ({ ...boxOf([from]), at: from })),
  )
  const vertexAt = (point: Vec2): Vec2 => {
    const [nearest] = vertices
      .search(boxOf([point], 2 * tolerance))
      .sort((a, b) => distance(a.at, point) - distance(b.at, point))
    if (!nearest) vertices.insert({ ...boxOf([point]), at: point })
    return nearest?.at ?? point
  }
  const entries = loops.map((sides, loop) =>
    sides.map((side) => ({ ...boxOf(extremesOf(side), tolerance), side, loop, cuts: new Set<Vec2>() })),
  )
  const tree = new RBush<(typeof entries)[number][number]>().load(entries.slice(fixed).flat())
  for (const a of entries.flat()) {
    for (const b of tree.search(a).filter(({ loop }) => loop > a.loop)) {
      for (const point of cutsBetween(a.side, b.side, tolerance)) {
        const vertex = vertexAt(nearestPoint(a.side, point))
        for (const { cuts } of [a, b]) cuts.add(vertex)
      }
    }
  }
  return entries.map((loop) =>
    loop.flatMap(({ side, cuts }) => {
      const [from, to] = [vertexAt(side.from), vertexAt(side.to)]
      const inner = [...cuts].filter((at) => at !== from && at !== to).map((at) => ({ at, t: nearestShare(side, at) }))
      const stops = [{ at: from, t: 0 }, ...inner.sort((a, b) => a.t - b.t), { at: to, t: 1 }]
      return stops
        .slice(1)
        .map(({ at, t }, k) => ({ ...side, from: stops[k].at, to: at, sweep: side.sweep * (t - stops[k].t) }))
        .filter((piece) => piece.from !== piece.to)
    }),
  )
}

/** Lines and circles cross at most twice. Where two ends are contacts, any other is rounding between sides that overlap. */
function cutsBetween(a: Side, b: Side, tolerance: number): Vec2[] {
  const ends = [a.from, a.to, b.from, b.to].filter((end) => [a, b].every((side) => distanceTo(side, end) <= tolerance))
  return ends.some((end) => distance(end, ends[0]) > 2 * tolerance) ? ends : [...ends, ...contactsOf(a, b, tolerance)]
}

/** Pieces that lie on each other become one edge, which has the shape and the direction of the first. */
function edgesOf(loops: readonly (readonly NamedSide[])[], tolerance: number): Edge[] {
  const edges: Edge[] = []
  const edgesAt = new Map<Vec2, Edge[]>()
  loops.forEach((sides, loop) => {
    for (const side of sides) {
      const twin = edgesAt
        .get(side.from)
        ?.find(
          ({ side: other }) =>
            [other.from, other.to].includes(side.to) &&
            distance(pointAt(other, 0.5), pointAt(side, 0.5)) <= 3 * tolerance,
        )
      if (twin) {
        twin.senses.set(loop, twin.side.from === side.from)
        twin.side = { ...twin.side, groups: [...twin.side.groups, ...side.groups] }
        continue
      }
      const edge = { side, senses: new Map([[loop, true]]) }
      edges.push(edge)
      for (const end of [side.from, side.to]) edgesAt.set(end, [...(edgesAt.get(end) ?? []), edge])
    }
  })
  return edges
}

const flipped = (seam: Border): Border => ({ ...reversed(seam), left: seam.right ?? REST, right: seam.left })

/** The sides that start at each point. */
export function sidesByStart<S extends Side>(sides: readonly S[]): Map<Vec2, S[]> {
  const found = new Map<Vec2, S[]>()
  for (const side of sides) found.set(side.from, [...(found.get(side.from) ?? []), side])
  return found
}

/** The loops round each zone, which lies to their left. A zone that touches itself has a corner on either side. */
export function loopsByZone({ loops, seams }: Partition): Map<number, (readonly Border[])[]> {
  if (seams.length === 0) return new Map([[loops[0][0].left, [...loops]]])
  const unused = new Set([...loops.flat(), ...seams, ...seams.map(flipped)])
  const starting = sidesByStart([...unused])
  const zones = new Map<number, Border[][]>()
  for (const first of unused) {
    const loop: Border[] = []
    for (let side: Border | undefined = first; side && unused.delete(side);) {
      const last: Border = side
      loop.push(last)
      const onward = starting.get(last.to)?.filter(({ left }) => left === last.left)
      side = onward?.sort((a, b) => cornerAngle(last, a) - cornerAngle(last, b))[0]
    }
    zones.set(first.left, [...(zones.get(first.left) ?? []), loop])
  }
  return zones
}
