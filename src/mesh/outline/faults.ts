import RBush, { type BBox } from 'rbush'
import { listLabels } from '../orient'
import {
  allCorners,
  holeNamesOf,
  INTERFACE_GROUP,
  loopsOf,
  REST_GROUP,
  toleranceOf,
  type Loop,
  type Outline,
  type Region,
} from './outline'
import { partitionOf, sidesByStart, type Partition } from './partition'
import { angleBetween, between, boxOf, distance, formatPlace, type Vec2 } from './plane'
import { contactsOf, cornerAngle, encloses, extremesOf, lengthOf, reversed, tangentAt, type Side } from './side'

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
  const { bounds, regions } = loopsOf(outline)
  const [loops, tolerance] = [[...bounds, ...regions], toleranceOf(bounds[0])]
  const checks = [
    () => nameFaults(outline, bounds, regions),
    () => openLoops(loops),
    () => shortSides(loops, tolerance),
    // A region may cross anything but itself.
    () => [bounds, ...regions.map((region) => [region])].flatMap((apart) => crossings(apart, tolerance)),
    () => cusps(loops),
    () => strayHoles(bounds),
    () => (regions.length > 0 ? regionFaults(regions, partitionOf(bounds, regions, tolerance), tolerance) : []),
  ]
  for (const check of checks) {
    const faults = check()
    if (faults.length > 0) return faults
  }
  return []
}

function numberFaults(outline: Outline): Fault[] {
  const [corners, { holes }] = [allCorners(outline), outline]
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

function nameFaults(outline: Outline, bounds: readonly Loop[], regions: readonly Region[]): Fault[] {
  const holeNames = holeNamesOf(outline)
  const choice = holeNames.length > 0 ? `Choose from: ${listLabels(holeNames)}.` : 'Add one, or leave that empty.'
  const ofSides = new Set([...bounds, ...regions].flatMap(({ sides }) => sides.flatMap(({ groups }) => groups)))
  const automatic = regions.length > 0 ? [REST_GROUP, INTERFACE_GROUP] : []
  return [
    ...(outline.filled ?? [])
      .filter((name) => !holeNames.includes(name))
      .map((name) => ({ text: `There is no hole or cut-out "${name}" to fill. ${choice}` })),
    ...[...(outline.regions ?? [])].flatMap(([number, corners]) => {
      const [first, second] = new Set(corners.flatMap(({ name }) => name ?? []))
      const text = `Region ${number} is called both "${first}" and "${second}". A name on any row names the whole region, so keep one.`
      return second ? { at: corners[0].at, text } : []
    }),
    ...regions
      .filter(({ name }) => ofSides.has(name) || [...automatic, 'all'].includes(name))
      .map(({ title, sides, name }) => ({
        at: sides[0]?.from,
        text: sentence(`${title} is called "${name}", which already selects something else. Give it another name.`),
      })),
    ...automatic
      .filter((name) => ofSides.has(name))
      .map((name) => ({
        text: `An outline with regions has its own group "${name}". Give that side or hole another name.`,
      })),
  ]
}

function regionFaults(regions: readonly Region[], { loops, seams }: Partition, tolerance: number): Fault[] {
  const sides = [...loops.flat(), ...seams]
  const zones = new Set(sides.flatMap(({ left, right }) => [left, right]))
  const empty = regions
    .filter((_, zone) => !zones.has(zone))
    .map(({ title, sides: [{ from }] }) => ({
      at: from,
      text: sentence(
        `${title}, at ${formatPlace(from)}, gets no cells: it lies outside the outline, in a hole or under a later region. ` +
          'Move it, or list it later. To mesh a hole, name it in "fill".',
      ),
    }))
  const short = sides
    .filter((side) => lengthOf(side) <= 2 * tolerance)
    .map(({ title, from }) => ({
      at: from,
      text: `A region cuts ${title} into a piece too small to mesh, at ${formatPlace(from)}. Move the region a little.`,
    }))
  const wedges = [...sidesByStart([...sides, ...sides.map(reversed)])].flatMap(([at, fan]) =>
    fan.flatMap((a, k) =>
      fan
        .slice(k + 1)
        .filter((b) => Math.abs(angleBetween(tangentAt(a, 0), tangentAt(b, 0))) < SHARPEST)
        .slice(0, 1)
        .map((b) => ({
          at,
          text: sentence(
            `${b.title} meets ${a.title} at less than 1° at ${formatPlace(at)}, which leaves no room for a cell. ` +
              'Let the region reach further across it, or keep them apart.',
          ),
        })),
    ),
  )
  return [...wedges, ...short, ...empty]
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

/**
 * Some of the places where sides of closed loops meet, other than the corners between neighbours. In a `network` any
 * sides may share one end, but not both.
 */
export function contactsAmong<S extends Side>(
  loops: readonly (readonly S[])[],
  tolerance: number,
  network: boolean = false,
): Contact<S>[] {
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
      const corners = network
        ? [a.side.from, a.side.to].filter((end) => [b.side.from, b.side.to].some((other) => distance(end, other) === 0))
        : [...(a.next === b.side ? [a.side.to] : []), ...(b.next === a.side ? [b.side.to] : [])]
      if (network && corners.length === 2) found.push({ sides: [a.side, b.side], at: between(corners[0], corners[1]) })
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
