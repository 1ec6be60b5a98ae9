import { Matrix, pseudoInverse } from 'ml-matrix'
import { combineForms, type LinearForm } from '../../fem/dofs/linear-form'
import { sharesOf, type CouplingOptions } from '../../fem/joints/coupling'
import type { JointSite } from '../../fem/joints/site'
import { hostsOf, isSlave, type TieOptions } from '../../fem/joints/tie'
import { jointsOf, type Condition } from '../../fem/model/condition'
import { groupBy } from '../../graph/group-by'
import { pointOf } from '../../mesh/mesh'
import { add, cross, dot3, length3, normalize, perpendicular, subtract, times, vec3, type Vec3 } from '../../mesh/vec3'
import type { Draft } from './draft'
import { difference, freedomOf, GLOBAL, MOVES, TURNS, type Body, type Kind } from './freedoms'

/** Makes the nodes that a joint needs, and returns what writes its equations once every node has its axes. */
type JointWriter = (draft: Draft, source: string, site: JointSite) => () => void

const SMALL_TURNS = 'In the deck this joint is a set of linear equations, which hold while it turns by a few degrees.'

/** The joints of a model, and the seams between its solids of different orders. */
export function placeJoints(draft: Draft, conditions: readonly Condition[]): () => void {
  const { graph, standIn, freedoms, remarks } = draft
  const finishes = jointsOf(conditions).flatMap((joint) => {
    const { source } = joint
    const site = standIn.sites.find((each) => each.joint === joint) ?? { joint, node: -1, ends: [] }
    const write = WRITERS[graph.typeOf(source)]
    if (write) return write(draft, source, site)
    if (['condition.equations', 'condition.points'].includes(graph.typeOf(source)))
      joint.connect(standIn, site, () => undefined)
    else remarks.unconverted(source, 'CalculiX has no counterpart of this joint.')
    return []
  })
  return () => {
    for (const finish of finishes) finish()
    for (const { form } of standIn.constraints.rows) freedoms.equate(freedoms.translate(standIn, form))
    const solids = new Set(standIn.blocks.flatMap(({ isContinuum, source }) => (isContinuum ? source : [])))
    for (const { form, origin } of standIn.original.constraints.rows)
      if (solids.has(origin.source) && draft.mesh.has(origin.node))
        freedoms.equate(freedoms.translate(standIn.original, form))
  }
}

const turns = ({ standIn }: Draft, node: number): boolean =>
  standIn.junctions.elementsAt(node).some(({ block }) => block.frameAt)

/** The directions in which the nodes move, and the axes about which a body turns. */
const axesOf = ({ standIn }: Draft, kind: Kind): readonly Vec3[] =>
  !standIn.isPlane ? GLOBAL : kind === MOVES ? GLOBAL.slice(0, 2) : GLOBAL.slice(2)

/** Makes the shells and beams at a node turn with a body. */
function attach(draft: Draft, node: number, body: Body): () => void {
  const { mesh, freedoms } = draft
  const other = freedoms.turnsWith.get(node)
  if (!other) freedoms.turnsWith.set(node, body)
  return () => {
    for (const axis of other || (turns(draft, node) && freedoms.turnsWith.has(node)) ? GLOBAL : []) {
      const own = other ? freedoms.at(other.rotation, MOVES, axis) : freedoms.at(mesh.numberOf(node), TURNS, axis)
      freedoms.equate(difference(own, freedoms.at(body.rotation, MOVES, axis)))
    }
  }
}

/** The reference node of a rigid body may belong to no element, so a node of the mesh gets a double. */
const rigidBody: JointWriter = (draft, source, { node: master }) => {
  const { graph, standIn, mesh, freedoms, cards, remarks } = draft
  const { where, pinned } = graph.params<{ where: string; pinned: boolean }>(source)
  const point = pointOf(standIn.mesh, master)
  const isFree =
    standIn.junctions.elementsAt(master).length === 0 && mesh.has(master) && !freedoms.movesWith.has(master)
  const body = freedoms.addBody(isFree ? mesh.numberOf(master) : mesh.addNode(point))
  const nodes = [...new Set([master, ...standIn.nodes(where)])].filter((node) => mesh.has(node) || node === master)
  const isShared = new Set(nodes.filter((node) => freedoms.movesWith.has(node)))
  for (const node of nodes) if (!isShared.has(node)) freedoms.movesWith.set(node, body)
  const finishes = (pinned ? [master] : nodes).map((node) => attach(draft, node, body))

  return () => {
    for (const finish of finishes) finish()
    // CalculiX takes no node of a plane element into a rigid body, and no node into two.
    const isStill = freedoms.stillBodies.has(body)
    const members = nodes.filter((node) => mesh.has(node) && !(isFree && node === master))
    const isLinked = (node: number): boolean => isStill || standIn.isPlane || isShared.has(node)
    if (!isStill && members.some(isLinked) && draft.isNonlinear) remarks.say('warning', source, SMALL_TURNS)
    for (const node of members.filter(isLinked)) {
      const arm = isStill ? times(point, 0) : subtract(pointOf(standIn.mesh, node), point)
      for (const axis of axesOf(draft, MOVES))
        freedoms.equate(difference(freedoms.of(node, MOVES, axis), freedoms.onBody(body, arm, axis)))
    }
    const numbers = members.flatMap((node) => (isLinked(node) ? [] : mesh.numberOf(node)))
    if (numbers.length === 0) return
    for (const number of numbers) for (const c of [0, 1, 2]) freedoms.taken.add(freedomOf(number, c))
    const set = mesh.addSet('NSET', source, numbers)
    cards.push([`*RIGID BODY, NSET=${set}, REF NODE=${body.reference}, ROT NODE=${body.rotation}`])
  }
}

const hinge: JointWriter = (draft, source, { ends }) => {
  const { graph, standIn, mesh, freedoms } = draft
  const pin = vec3(graph.params<{ axis: readonly number[] }>(source).axis)
  const across = length3(pin) === 0 ? [] : [perpendicular(pin), cross(normalize(pin), perpendicular(pin))]
  // Where all ends are released, the first keeps the node.
  const copies = [...groupBy(ends, ({ node }) => node)].flatMap(([node, own]) =>
    own.slice(standIn.original.junctions.hasBase(node) ? 0 : 1).map(({ cell }) => [node, mesh.release(node, cell)]),
  )
  return () => {
    for (const [node, copy] of copies) {
      const join = (kind: Kind, axis: Vec3): void =>
        freedoms.equate(difference(freedoms.at(copy, kind, axis), freedoms.of(node, kind, axis)))
      for (const axis of GLOBAL) join(MOVES, axis)
      for (const axis of across) join(TURNS, axis)
    }
  }
}

const tie: JointWriter = (draft, source) => () => {
  const { graph, standIn, mesh, freedoms, remarks } = draft
  const { where, to, reach } = graph.params<TieOptions>(source)
  const selected = standIn.nodes(where).filter((node) => mesh.has(node))
  const hosts = hostsOf(standIn, selected, to, reach)
  for (const [node, host] of hosts) {
    if (!isSlave(standIn, node, host, hosts)) continue
    const there = (kind: Kind, vector: Vec3): LinearForm => freedoms.within(host, kind, vector)
    freedoms.following.add(node)
    const gap = subtract(pointOf(standIn.mesh, node), host.point)
    const isLever = host.block.frameAt && length3(gap) > 1e-3 * host.span
    if (isLever && draft.isNonlinear) remarks.say('warning', source, SMALL_TURNS)
    for (const axis of axesOf(draft, MOVES)) {
      const forms = [freedoms.of(node, MOVES, axis), there(MOVES, axis), there(TURNS, cross(gap, axis))]
      freedoms.equate(combineForms([1, -1, isLever ? -1 : 0], forms))
    }
    for (const axis of host.block.frameAt && turns(draft, node) ? GLOBAL : [])
      freedoms.equate(difference(freedoms.of(node, TURNS, axis), there(TURNS, axis)))
  }
}

/** The rotation that fits best is J⁻¹ Σ r × u, with the weighted arms r and their inertia J. */
const coupling: JointWriter = (draft, source, { node }) => {
  const { graph, standIn, mesh, freedoms, remarks } = draft
  const { where, over } = graph.params<CouplingOptions>(source)
  const point = pointOf(standIn.mesh, node)
  const body = freedoms.addBody(mesh.numberOf(node))
  const finish = attach(draft, node, body)
  if (draft.isNonlinear) remarks.say('warning', source, SMALL_TURNS)
  return () => {
    const shares = sharesOf(standIn, where, over)
    const centre = shares.map(({ moment }) => moment).reduce(add)
    const arms = shares.map(({ weight, moment }) => subtract(moment, times(centre, weight)))
    const inertia = Matrix.zeros(3, 3)
    shares.forEach((share, k) => {
      const place = subtract(pointOf(standIn.mesh, share.node), centre)
      inertia.add(GLOBAL.map((a) => GLOBAL.map((b) => dot3(cross(a, arms[k]), cross(b, place)))))
    })
    const compliance = pseudoInverse(inertia, 1e-9).to2DArray()
    const mean = (vectorAt: (k: number) => Vec3): LinearForm =>
      combineForms(
        shares.map(() => 1),
        shares.map((share, k) => freedoms.of(share.node, MOVES, vectorAt(k))),
      )
    for (const axis of axesOf(draft, TURNS)) {
      const fitted = mean((k) => cross(vec3(compliance[GLOBAL.indexOf(axis)]), arms[k]))
      freedoms.equate(difference(freedoms.at(body.rotation, MOVES, axis), fitted))
    }
    for (const axis of axesOf(draft, MOVES)) {
      const moved = mean((k) => times(axis, shares[k].weight))
      freedoms.equate(difference(freedoms.onBody(body, subtract(centre, point), axis), moved))
    }
    finish()
  }
}

const WRITERS: Readonly<Record<string, JointWriter | undefined>> = {
  'condition.rigid': rigidBody,
  'condition.hinge': hinge,
  'condition.tie': tie,
  'condition.coupling': coupling,
}
