import { MeshBuilder } from '../builder'
import { checkUnknowns, sizeOf, type Mesh } from '../mesh'
import { listLabels, type Report } from '../orient'
import { add, distance, formatPoint, subtract, times, vec3, type Vec3 } from '../vec3'
import { COINCIDENT, PointIndex } from '../weld'
import { findContacts, type Ends } from './line-contacts'

interface Row {
  readonly values: readonly number[]
  readonly group?: string
}

export interface Frame {
  /** x, y and z. */
  readonly points: readonly Row[]
  /** Two point numbers, counted from 1. */
  readonly lines: readonly Row[]
  /** The number of cells on each line. */
  readonly n: number
  readonly crossings: 'warn' | 'apart' | 'join'
}

/** For each line, the points within its span, and how far along it they are. */
type Junctions = Map<number, Map<number, number>>

/** Lengths of larger coordinates overflow. */
const MAX_COORDINATE = 1e50
const MAX_FINDINGS = 1000

/** Straight lines between points. Each cell is labelled with the row of its line. */
export function linesMesh(frame: Frame, report: Report): Mesh {
  checkUnknowns(6 * frame.lines.length * frame.n)
  const places = frame.points.map(({ values }) => vec3(values))
  const wild = places.findIndex((place) => place.some((value) => Math.abs(value) > MAX_COORDINATE))
  if (wild >= 0) throw new Error(`Row ${wild + 1} of points lies too far away. Keep coordinates below 1e50.`)
  const given = frame.lines.map((row, k) => endsOf(row, k, places.length))
  const used = new Set(given.flat())
  const tolerance = COINCIDENT * sizeOf({ points: Float64Array.from([...used].flatMap((point) => places[point])) })

  const index = new PointIndex(tolerance)
  const pointAt = (place: Vec3, point: number): number => index.find(place) ?? index.add(place, point)
  const welded = places.map((place, point) => (used.has(point) ? pointAt(place, point) : -1))
  const lines = soundLines(given, welded)
  const junctions = junctionsOf(frame, places, lines, tolerance, report, (place) => {
    const point = pointAt(place, places.length)
    places[point] ??= place
    return point
  })

  const builder = new MeshBuilder()
  // The points come first, so that a point's index is its node.
  for (const place of places) builder.addNode(place)
  lines.forEach((ends, line) => {
    const corners = cornersAlong(builder, ends, frame.n, junctions.get(line), tolerance)
    const { group } = frame.lines[line]
    for (let k = 1; k < corners.length; k++) {
      const [a, b] = [corners[k - 1], corners[k]]
      const cell = [a, builder.addNode(times(add(builder.pointOf(a), builder.pointOf(b)), 0.5)), b]
      builder.addCell(cell, line + 1)
      if (group) builder.addToGroup(group, cell)
    }
  })
  const nodes = frame.points.map((_, point) => index.find(places[point]) ?? -1)
  frame.points.forEach(({ group }, point) => group && nodes[point] >= 0 && builder.addToGroup(group, [nodes[point]]))

  const numbersWhere = (test: (node: number, point: number) => boolean): number[] =>
    nodes.flatMap((node, point) => (test(node, point) ? [point + 1] : []))
  const unused = numbersWhere((node) => node < 0)
  const repeated = numbersWhere((node, point) => node >= 0 && node !== point).map(
    (k) => `${k} (as ${nodes[k - 1] + 1})`,
  )
  if (unused.length > 0) report('note', `No line ends on these points, so they were left out: ${listLabels(unused)}.`)
  if (repeated.length > 0) report('note', `Points that coincide are one node: ${listLabels(repeated)}.`)

  // The finished mesh keeps the order of the nodes, and leaves out those that no line uses.
  let count = 0
  const kept = nodes.map((node, point) => (node === point ? count++ : -1))
  return { ...builder.build(), numbered: Int32Array.from(nodes, (node) => kept[node] ?? -1) }
}

function endsOf({ values }: Row, line: number, count: number): Ends {
  const wrong = values.find((value) => !Number.isInteger(value) || value < 1 || value > count)
  if (wrong === undefined) return [values[0] - 1, values[1] - 1]
  throw new Error(
    `Row ${line + 1} of lines names point ${wrong}, which does not exist. Points are counted by their rows, from 1 to ${count}.`,
  )
}

function soundLines(given: readonly Ends[], welded: readonly number[]): Ends[] {
  const rows = new Map<number, number>()
  return given.map(([from, to], line) => {
    const [a, b] = [welded[from], welded[to]]
    if (a === b) {
      const reason = from === to ? `both its ends are point ${from + 1}` : `points ${from + 1} and ${to + 1} coincide`
      throw new Error(`Row ${line + 1} of lines has no length, since ${reason}. Change an end, or delete the row.`)
    }
    const key = Math.min(a, b) * welded.length + Math.max(a, b)
    if (rows.has(key)) {
      throw new Error(
        `Row ${line + 1} of lines repeats row ${rows.get(key)}, between points ${from + 1} and ${to + 1}. Delete one of them.`,
      )
    }
    rows.set(key, line + 1)
    return [a, b]
  })
}

/** Also reports the contacts that are not joined. `pointAt` finds or adds the point at a crossing. */
function junctionsOf(
  { crossings }: Frame,
  places: readonly Vec3[],
  lines: readonly Ends[],
  tolerance: number,
  report: Report,
  pointAt: (place: Vec3) => number,
): Junctions {
  const junctions: Junctions = new Map()
  let joins = 0
  const join = (line: number, point: number, at: number): void => {
    const onLine = junctions.get(line) ?? new Map<number, number>()
    if (!onLine.has(point)) checkUnknowns(6 * ++joins)
    junctions.set(line, onLine.set(point, at))
  }
  const found = {
    junction: new Set<string>(),
    miss: new Set<string>(),
    overlap: new Set<string>(),
    crossing: new Set<string>(),
  }
  findContacts(places, lines, tolerance, (contact) => {
    const list = found[contact.kind]
    if (contact.kind === 'junction') join(contact.line, contact.point, contact.at)
    if (contact.kind === 'crossing' && crossings !== 'warn') {
      if (crossings === 'join') contact.lines.forEach((line, k) => join(line, pointAt(contact.place), contact.at[k]))
    } else if (list.size > MAX_FINDINGS) return
    else if (contact.kind === 'junction') list.add(`point ${contact.point + 1} on line ${contact.line + 1}`)
    else if (contact.kind === 'miss')
      list.add(`point ${contact.point + 1} is ${Number(contact.gap.toPrecision(2))} from line ${contact.line + 1}`)
    else {
      const place = contact.kind === 'crossing' ? ` at ${formatPoint(contact.place)}` : ''
      list.add(`${contact.lines[0] + 1} and ${contact.lines[1] + 1}${place}`)
    }
  })
  const say = (level: 'note' | 'warning', items: ReadonlySet<string>, what: string, remedy: string = ''): void => {
    const list =
      items.size > MAX_FINDINGS ? `${[...items].slice(0, 8).join(', ')} and many more` : listLabels([...items])
    if (items.size > 0) report(level, `${what}: ${list}.${remedy && ` ${remedy}`}`)
  }
  say('note', found.junction, 'A line that ends on the span of another is joined to it there')
  say(
    'warning',
    found.miss,
    'Some lines almost meet, and are not joined',
    'If they should be, give more digits, or use one point for both.',
  )
  say(
    'warning',
    found.overlap,
    'Some lines overlap, so that stretch counts twice',
    'Shorten or delete one of each pair.',
  )
  say(
    'warning',
    found.crossing,
    'Some lines cross without a joint',
    'Set crossings to join, or to apart if they pass each other.',
  )
  return junctions
}

/** The nodes that divide a line into `n` equal cells, and further at its junctions. */
function cornersAlong(
  builder: MeshBuilder,
  [first, last]: Ends,
  n: number,
  junctions: ReadonlyMap<number, number> = new Map(),
  tolerance: number,
): number[] {
  const [start, end] = [builder.pointOf(first), builder.pointOf(last)]
  const inner = [...junctions].filter(([node]) => node !== first && node !== last)
  // A junction takes the place of a division that is close by, which would leave a sliver of a cell.
  const slack = Math.max(0.1, (n * tolerance) / distance(start, end))
  const taken = new Set(
    inner.flatMap(([, at]) => (Math.abs(n * at - Math.round(n * at)) <= slack ? Math.round(n * at) : [])),
  )
  for (let k = 1; k < n; k++) {
    if (!taken.has(k)) inner.push([builder.addNode(add(start, times(subtract(end, start), k / n))), k / n])
  }
  return [first, ...inner.sort((a, b) => a[1] - b[1]).map(([node]) => node), last]
}
