import { rotateAbout } from '../transform'
import { add, cross, dot3, length3, subtract, times, type Vec3 } from '../vec3'
import { coordinatesOf, pointAt, realsOf } from './abaqus-axes'
import type { Card } from './abaqus-cards'
import { folded } from './abaqus-keywords'
import type { AbaqusPart, Reference } from './abaqus-part'
import { excerpt, type Source } from './source'

/** From 0 at one end to 1 at the other. */
type Curve = (share: number) => Vec3

/** An empty field, or 0, takes the default. */
const wholeNumbers = (source: Source, fields: readonly string[], defaults: readonly number[]): number[] =>
  defaults.map((fallback, k) => source.integer(fields[k] || '0', 'a whole number') || fallback)

const straight =
  (from: Vec3, to: Vec3): Curve =>
  (share) =>
    add(from, times(subtract(to, from), share))

/** The parabola that passes `middle` half way. */
const parabola =
  (from: Vec3, to: Vec3, middle: Vec3): Curve =>
  (share) =>
    add(straight(from, to)(share), times(subtract(middle, straight(from, to)(0.5)), 4 * share * (1 - share)))

/** The shorter arc, or with a `normal` the one that turns about it to the left. */
function arc(source: Source, from: Vec3, to: Vec3, centre: Vec3, normal: Vec3): Curve {
  const [start, end] = [subtract(from, centre), subtract(to, centre)]
  const turn = cross(start, end)
  const axis = length3(normal) > 0 ? normal : turn
  const [inner, outer] = [length3(start), length3(end)]
  if (!(length3(axis) > (axis === turn ? 1e-6 * inner * outer : 0)) || Math.abs(outer - inner) >= 1e-3 * inner) {
    throw source.error('the arc needs ends at one distance from its centre, and a normal if it is half a circle.')
  }
  const angle = (Math.atan2(dot3(turn, axis) / length3(axis), dot3(start, end)) * 180) / Math.PI
  const degrees = angle > 0 ? angle : angle + 360
  return (share) => add(centre, times(rotateAbout(axis, share * degrees, start), 1 + share * (outer / inner - 1)))
}

/** Adds the nodes between two, whose numbers go up by `step`. Each interval is 1 / `bias` of the one before. */
function fill(part: AbaqusPart, ends: number[], step: number, curve: Curve, bias: number, members: number[]): void {
  const [first, last] = ends
  const count = (last - first) / step
  if (!Number.isInteger(count) || count < 1) {
    throw part.source.error(`steps of ${step} do not lead from node ${first} to node ${last}.`)
  }
  part.file.checkLimit('nodes', count)
  part.file.countMembers(count)
  members.push(first, last)
  for (let k = 1; k < count; k++) {
    const share = bias === 1 ? k / count : (1 - bias ** -k) / (1 - bias ** -count)
    part.addNode(first + k * step, curve(share), members)
  }
}

/** *NGEN: two ends, the step, a third node or else its coordinates, and the normal of an arc. */
export function generateNodes(part: AbaqusPart, card: Card): void {
  const { source, nodes } = part
  const line = folded(card.options.get('LINE') ?? 'L')
  if (!/^[LCP]$/.test(line)) throw source.error(`LINE cannot be ${excerpt(line)}. Use C or P, or leave it out.`)
  const toCartesian = coordinatesOf(source, card)
  const members: number[] = []
  for (const row of card.rows) {
    const [first, last, step, third] = wholeNumbers(source, row, [0, 0, 1, 0])
    const [from, to] = [first, last].map((label) => nodes.find(label, source.place))
    const values = realsOf(source, row.slice(4))
    const extra = third ? nodes.find(third, source.place) : part.toGlobal(toCartesian(pointAt(values)))
    const normal = subtract(part.toGlobal(pointAt(values, 3)), part.toGlobal([0, 0, 0]))
    const curve =
      line === 'L'
        ? straight(from, to)
        : line === 'P'
          ? parabola(from, to, extra)
          : arc(source, from, to, extra, normal)
    fill(part, [first, last], step, curve, 1, members)
  }
  part.addSet('node', card.options.get('NSET'), members)
}

/** *NFILL: two sets of nodes, the count of intervals between them, and the step. */
export function fillNodes(part: AbaqusPart, { options, unknownOptions, rows }: Card): void {
  const { source, nodes } = part
  const bias = source.real(options.get('BIAS') ?? '1', 'a bias')
  if (unknownOptions.length > 0 || bias <= 0) throw source.error('*NFILL can take only NSET and a positive BIAS.')
  const members: number[] = []
  for (const row of rows) {
    const [count, step] = wholeNumbers(source, row.slice(2), [1, 1])
    const [firsts, lasts] = [row[0], row[1] ?? ''].map((name) => labelsOf(part, name, part.sets.length))
    firsts.slice(0, lasts.length).forEach((first, k) => {
      const [from, to] = [first, lasts[k]].map((label) => nodes.find(label, source.place))
      fill(part, [first, first + count * step], step, straight(from, to), bias, members)
    })
  }
  part.addSet('node', options.get('NSET'), members)
}

/** The nodes that the first `entries` of a part have put in a set, in ascending order. */
function labelsOf(part: AbaqusPart, name: string, entries: number): number[] {
  part.file.countMembers(entries)
  const labels = part.sets.slice(0, entries).flatMap(({ kind, set, members }, k) => {
    if (kind !== 'node' || folded(set) !== folded(name)) return []
    part.file.countMembers(members.length)
    return members.flatMap((member) => (typeof member === 'number' ? member : labelsOf(part, member, k)))
  })
  if (labels.length === 0) throw part.source.error(`${excerpt(name)} is not a set of nodes defined above.`)
  return [...new Set(labels)].filter((label) => part.nodes.has(label)).sort((a, b) => a - b)
}

/** *ELGEN: an element, and for a row, a layer and a block of it the count, the step of nodes and that of elements. */
export function generateElements(part: AbaqusPart, { options, rows }: Card): void {
  const { source } = part
  const members: number[] = []
  for (const row of rows) {
    const [first, ...plan] = wholeNumbers(source, row, [0, 1, 1, 1, 1, 1, 1, 1, 1, 1])
    const master = part.elements.find(first, source.place)
    const total = plan[0] * plan[3] * plan[6]
    part.file.checkLimit('elements', total)
    members.push(first)
    for (let k = 1; k < total; k++) {
      const index = [k % plan[0], Math.floor(k / plan[0]) % plan[3], Math.floor(k / (plan[0] * plan[3]))]
      const [shift, offset] = [1, 2].map((column) =>
        index.reduce((sum, i, axis) => sum + i * plan[3 * axis + column], 0),
      )
      const shifted = (nodes: readonly Reference[] = []): number[] => nodes.map((node) => Number(node) + shift)
      const [nodes, further] = [shifted(master.nodes), master.type ? master.further : shifted(master.further)]
      part.addElement(first + offset, { ...master, nodes, further, place: source.place }, members)
    }
  }
  part.addSet('element', options.get('ELSET'), members)
}
