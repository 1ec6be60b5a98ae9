import { folded } from '../../mesh/import/abaqus-keywords'
import { excerpt } from '../../mesh/import/source'
import { sizeOf } from '../../mesh/mesh'
import { cross, distance, dot3, perpendicular, subtract, times, unitAxis, type Vec3 } from '../../mesh/vec3'
import type { Conversion } from './conversion'
import { IF_ABAQUS } from './dialect'
import { along, type Equations } from './equations'
import type { ParsedDeck } from './parsed-deck'
import type { Row } from './statement'

/** A line of *MPC with those that continue it: its type, and the nodes that each further field stands for. */
interface Constraint {
  readonly row: Row
  readonly type: string
  readonly members: readonly (readonly number[])[]
}

/** As a share of the model's size. */
const COINCIDENT = 1e-6

function constraintsOf(deck: ParsedDeck): Constraint[] {
  const constraints: { row: Row; type: string; members: number[][] }[] = []
  for (const row of deck.take('MPC').flatMap(({ filled }) => filled)) {
    // A further line starts with a 0 in Abaqus, and with the next node in CalculiX.
    const continued = /^\d*$/.test(row.fields[0]) ? constraints.at(-1) : undefined
    const names = row.fields.slice(continued && Number(row.fields[0]) > 0 ? 0 : 1).filter(Boolean)
    const members = names.map((name) => row.nodesNamed(name))
    if (continued) continued.members.push(...members)
    else constraints.push({ row, type: folded(row.fields[0]), members })
  }
  return constraints
}

/** Two sets go node by node, and a single second node goes with all of the first set. */
function pairsOf({ row, members }: Constraint): [number, number][] {
  const [first = [], second = []] = members
  if (members.length !== 2 || (second.length !== 1 && second.length !== first.length))
    throw row.error('needs two nodes, or two sets of the same size.')
  return first.map((node, k) => [node, second[k] ?? second[0]])
}

/** Nodes at one place that move and turn together become one. That must precede all else that refers to nodes. */
export function mergeNodes(deck: ParsedDeck): void {
  const { merged, file } = deck
  const tolerance = COINCIDENT * sizeOf({ points: Float64Array.from(file.points) })
  const rootOf = (node: number): number => {
    while (merged[node] !== node) node = merged[node] = merged[merged[node]]
    return node
  }
  for (const constraint of constraintsOf(deck).filter(({ type }) => type === 'TIE' || type === 'BEAM'))
    for (const [a, b] of pairsOf(constraint))
      if (distance(file.pointOf(a), file.pointOf(b)) <= tolerance) merged[rootOf(a)] = rootOf(b)
  for (let node = 0; node < merged.length; node++) merged[node] = rootOf(node)
}

/** The other constraints of *MPC. It gives the nodes that rigid beams tie to each node. */
export function readMpcs(conversion: Conversion, equations: Equations, turnsFar: boolean): Map<number, number[]> {
  const { deck, structure, findings } = conversion
  const arms = new Map<number, number[]>()
  const chord = (from: number, to: number): Vec3 => subtract(structure.pointOf(to), structure.pointOf(from))
  for (const constraint of constraintsOf(deck)) {
    const { row, members } = constraint
    // CalculiX's BEAM keeps only the distance.
    const type = constraint.type === 'BEAM' && deck.dialect === 'CalculiX' ? 'LINK' : constraint.type
    if (type !== constraint.type) findings.note(`*MPC BEAM was read as keeping only a distance. ${IF_ABAQUS}`)
    /** The node moves along a vector as the weighted others do. */
    const follow = (
      node: number,
      others: readonly number[],
      weights: readonly number[],
      vector: Vec3,
      turns?: boolean,
    ): void =>
      equations.add(
        row,
        [node, ...others].flatMap((each, k) => along(each, times(vector, k === 0 ? 1 : -weights[k - 1]), turns)),
      )
    if (/^(TIE|PIN|BEAM|LINK)$/.test(type)) {
      for (const [node, master] of pairsOf(constraint).filter(([a, b]) => a !== b)) {
        const turns = type === 'TIE' && structure.turning.has(node) && structure.turning.has(master)
        if (type === 'BEAM') arms.set(master, [...(arms.get(master) ?? []), node])
        else if (type === 'LINK') follow(node, [master], [1], row.unit(chord(master, node)))
        else for (let k = 0; k < (turns ? 6 : 3); k++) follow(node, [master], [1], unitAxis(k % 3), k >= 3)
      }
    } else if (type === 'STRAIGHT' || type === 'PLANE') {
      const [a, b, ...others] = members.flat()
      const c = type === 'PLANE' ? others.shift() : undefined
      if (others.length === 0) throw row.error(`needs more nodes for ${type}.`)
      const u = chord(a, b)
      const v = c === undefined ? perpendicular(row.unit(u)) : chord(a, c)
      const normal = row.unit(cross(u, v))
      for (const node of others) {
        const [s, t] = [cross(chord(a, node), v), cross(u, chord(a, node))].map(
          (area) => dot3(area, normal) / dot3(cross(u, v), normal),
        )
        if (c !== undefined) follow(node, [a, b, c], [1 - s - t, s, t], normal)
        else for (const vector of [v, normal]) follow(node, [a, b], [1 - s, s], vector)
      }
    } else findings.omit(row, `the type ${excerpt(type)} has no counterpart.`)
    const isLinearised =
      /^(STRAIGHT|PLANE)$/.test(type) || (type === 'LINK' && pairsOf(constraint).some(([a, b]) => a !== b))
    if (isLinearised && turnsFar) findings.omit(row, `the type ${constraint.type} holds only for small rotations here.`)
  }
  return arms
}
