import RBush, { type BBox } from 'rbush'
import { loopsOf, TOUCHING, type Loop, type Outline } from './outline'
import { boxOf, diagonalOf, distance, formatPlace, type Vec2 } from './plane'
import { contactsOf, cornerAngle, encloses, extremesOf, lengthOf, type Side } from './side'

/** Why an outline bounds no region, and where. */
export interface Fault {
  readonly text: string
  readonly at?: Vec2
}

interface Contact<S extends Side> {
  readonly sides: readonly [S, S]
  readonly at: Vec2
}

export const MAX_SIDES = 10_000
const MAX_CONTACTS = 20
/** A sharper corner leaves no room for a cell. */
const SHARPEST = Math.PI / 180

const sentence = (text: string): string => text[0].toUpperCase() + text.slice(1)

/** The faults of the first kind that has any, since each check relies on those before it. */
export function faultsOf(outline: Outline): Fault[] {
  const ofNumbers = numberFaults(outline)
  if (ofNumbers.length > 0) return ofNumbers
  const loops = loopsOf(outline)
  const tolerance = TOUCHING * diagonalOf(boxOf(loops[0].sides.flatMap(extremesOf)))
  for (const check of [openLoops, shortSides, crossings, cusps, strayHoles]) {
    const faults = check(loops, tolerance)
    if (faults.length > 0) return faults
  }
  return []
}

function numberFaults({ points, holes, cutouts }: Outline): Fault[] {
  const corners = [...points, ...[...cutouts.values()].flat()]
  if (corners.length + 4 * holes.length > MAX_SIDES)
    return [{ text: 'The outline has more than 10,000 sides, with four for each hole. Simplify it, or import a mesh.' }]
  const numbers = [...corners.flatMap(({ at }) => at), ...holes.flatMap(({ centre, radius }) => [...centre, radius])]
  if (!numbers.every((value) => Math.abs(value) < 1e50))
    return [{ text: 'A point lies too far away. Keep coordinates below 1e50.' }]
  return [
    ...corners
      .filter(({ arc }) => Math.abs(arc) >= 360)
      .map(({ at, arc }) => ({
        at,
        text: `The arc from ${formatPlace(at)} turns through ${arc}°. Keep it under 360°: a circle is two arcs of 180°.`,
      })),
    ...holes.flatMap(({ centre, radius }, k) =>
      radius > 0 ? [] : { at: centre, text: `Hole ${k + 1} has a radius of ${radius}. Give it one greater than 0.` },
    ),
  ]
}

const openLoops = (loops: readonly Loop[]): Fault[] =>
  loops
    .filter(({ sides }) => sides.length < (sides.some(({ sweep }) => sweep) ? 2 : 3))
    .map(({ title, sides }) => ({
      at: sides[0]?.from,
      text: sentence(`${title} encloses nothing. Give it at least three different points, or two and an arc.`),
    }))

const shortSides = (loops: readonly Loop[], tolerance: number): Fault[] =>
  loops.flatMap(({ sides }) =>
    sides
      .filter((side) => lengthOf(side) <= 2 * tolerance)
      .map(({ title, from }) => ({
        at: from,
        text: sentence(
          `${title}, at ${formatPlace(from)}, is too small to mesh beside the whole outline. Enlarge it or delete it.`,
        ),
      })),
  )

function crossings(loops: readonly Loop[], tolerance: number): Fault[] {
  const outer = new Set(loops[0].sides)
  const sides = loops.map((loop) => loop.sides)
  return contactsAmong(sides, tolerance).map(({ sides: [a, b], at }) => {
    const remedy = sides.some((loop) => loop.includes(a) && loop.includes(b))
      ? 'Move a point, or list the points in their order round the edge.'
      : outer.has(a)
        ? 'Move the hole inside, or draw the notch as part of the outline.'
        : 'Move them apart, or draw both as one cut-out.'
    return { at, text: sentence(`${b.title} crosses or touches ${a.title} at ${formatPlace(at)}. ${remedy}`) }
  })
}

/** Some of the places where sides of closed loops meet, other than the corners between neighbours. */
export function contactsAmong<S extends Side>(loops: readonly (readonly S[])[], tolerance: number): Contact<S>[] {
  let count = 0
  const entries = loops.flatMap((loop) =>
    loop.map((side, k) => {
      const next = loop[(k + 1) % loop.length]
      return { ...boxOf(extremesOf(side), tolerance), side, next, order: count++ }
    }),
  )
  const tree = new RBush<(typeof entries)[number]>().load(entries)
  const found: Contact<S>[] = []
  for (const a of entries) {
    for (const b of tree.search(a).filter(({ order }) => order > a.order)) {
      const corners = [...(a.next === b.side ? [a.side.to] : []), ...(b.next === a.side ? [b.side.to] : [])]
      for (const at of contactsOf(a.side, b.side, tolerance)) {
        const known = [...corners, ...found.map((contact) => contact.at)]
        if (known.every((point) => distance(point, at) > 2 * tolerance)) found.push({ sides: [a.side, b.side], at })
      }
      if (found.length >= MAX_CONTACTS) return found
    }
  }
  return found
}

const cusps = (loops: readonly Loop[]): Fault[] =>
  loops.flatMap(({ title, sides }) =>
    sides
      .filter((side, k) => Math.abs(cornerAngle(sides.at(k - 1) ?? side, side) - Math.PI) > Math.PI - SHARPEST)
      .map(({ from }) => ({
        at: from,
        text: sentence(`${title} has a corner of less than 1° at ${formatPlace(from)}. Widen it, or cut off its tip.`),
      })),
  )

function strayHoles([outer, ...holes]: readonly Loop[]): Fault[] {
  const tree = new RBush<BBox & { hole: Loop }>().load(
    holes.map((hole) => ({ ...boxOf(hole.sides.flatMap(extremesOf)), hole })),
  )
  return holes.flatMap((hole) => {
    const at = hole.sides[0].from
    const around = tree.search(boxOf([at])).find((other) => other.hole !== hole && encloses(other.hole.sides, at))
    if (!around && encloses(outer.sides, at)) return []
    const place = around ? `inside ${around.hole.title}` : 'outside the outline'
    return { at, text: sentence(`${hole.title}, at ${formatPlace(at)}, lies ${place}. Move it or delete it.`) }
  })
}
