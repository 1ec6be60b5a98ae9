import type { Dirichlet } from '../../fem/constraints/dirichlet'
import { COMPONENTS } from '../../fem/dofs/fields'
import { combineForms, type LinearForm } from '../../fem/dofs/linear-form'
import { NEARLY_NORMAL } from '../../fem/frames/frame'
import type { Loading } from '../../fem/model/loading'
import type { Model } from '../../fem/model/model'
import { groupBy } from '../../graph/group-by'
import { nominalPointOf, pointOf } from '../../mesh/mesh'
import { add, cross, dot3, length3, normalize, perpendicular, subtract, times, vec3, type Vec3 } from '../../mesh/vec3'
import { hasMotion, type Draft } from './draft'
import { GLOBAL, MOVES, TURNS, type Body, type Kind } from './freedoms'
import { smoothNormalAt } from './knots'

/** A freedom is prescribed as `start` + λ `rate`. The start is where our own answer has it as the stage begins. */
export interface Prescribed {
  readonly start: number
  readonly rate: number
  /** The conditions that give the rate. */
  readonly drivers: readonly string[]
}

/** The orthonormal `axes` along or about which a node is held. */
interface Hold {
  readonly node: number
  readonly kind: Kind
  readonly axes: readonly Vec3[]
  readonly start: Vec3
  readonly rate: Vec3
  readonly drives: readonly Dirichlet[]
  /** One axis that CalculiX takes to mean the same, for a node that cannot have axes of its own. */
  readonly plain?: readonly Vec3[]
}

interface Row extends Prescribed {
  readonly form: LinearForm
}

/** CalculiX ignores a rotation about an axis this near a shell's normal, with a margin. */
const DRILLING = 0.9995

/** What holds each node in a stage. */
export function holdsOf(draft: Draft, model: Model, loading: Loading): Hold[] {
  const holds = ([MOVES, TURNS] as const).flatMap((kind) =>
    Array.from((kind === MOVES ? loading.translations : loading.rotations).byNode, ([node, dirichlets]) => {
      const inPlane = dirichlets.filter(({ direction }) => !isOutOfPlane(draft, node, direction))
      const start = startOf(model, node, kind)
      const { axes, rate } = orthonormal(inPlane, start)
      const drives = inPlane.filter(({ value, isTotal }) => value !== 0 || isTotal)
      return {
        node,
        kind,
        axes,
        start,
        rate,
        drives,
        ...(kind === TURNS && (hasMotion(draft) ? onKnot : onSurface)(axes, smoothNormalAt(draft, node))),
      }
    }),
  )
  // A node on a face is held through its neighbours, if they are held at all.
  const sources = new Set(
    [...loading.translations.byNode].flatMap(([node, own]) => (draft.mesh.has(node) ? own.map((d) => d.source) : [])),
  )
  return holds.filter(
    ({ node }) => draft.mesh.has(node) || loading.translations.at(node).some(({ source }) => !sources.has(source)),
  )
}

const isOutOfPlane = ({ standIn }: Draft, node: number, direction: Vec3): boolean =>
  Math.abs(direction[2]) === 1 &&
  standIn.junctions.elementsAt(node).some(({ block }) => block.widthAt && standIn.isPlane)

function startOf({ past, discretization }: Model, node: number, kind: Kind): Vec3 {
  if (!past) return [0, 0, 0]
  const [location] = discretization.locate(nominalPointOf(discretization.mesh, node))
  const view = { values: past.values, linearized: false, reactions: () => past.values }
  const { quantities } = location.block
  return vec3(COMPONENTS.slice(kind, kind + 3).map((name) => quantities[name]?.(location).read(view) ?? 0))
}

/** Gram–Schmidt, with the one vector that has all the rates. */
function orthonormal(dirichlets: readonly Dirichlet[], start: Vec3): Pick<Hold, 'axes' | 'rate'> {
  const axes: Vec3[] = []
  let rate: Vec3 = [0, 0, 0]
  for (const { direction, value, isTotal } of dirichlets) {
    const rest = subtract(direction, within(axes, direction))
    if (length3(rest) < 1e-6) continue
    const wanted = isTotal ? value - dot3(start, direction) : value
    axes.push(normalize(rest))
    rate = add(rate, times(rest, (wanted - dot3(rate, direction)) / dot3(rest, rest)))
  }
  return { axes, rate }
}

const within = (axes: readonly Vec3[], vector: Vec3): Vec3 =>
  axes.reduce<Vec3>((sum, axis) => add(sum, times(axis, dot3(axis, vector))), [0, 0, 0])

/**
 * CalculiX projects each held axis on the shell, and takes two as a clamp. So two whose plane has the normal in it, as
 * on a plane of symmetry, become the normal and the one tangent.
 */
function onSurface(axes: readonly Vec3[], normal: Vec3 | undefined): Pick<Hold, 'axes' | 'plain'> {
  if (!normal || axes.length !== 2 || axes.some((axis) => Math.abs(dot3(axis, normal)) > DRILLING)) return { axes }
  const nearest = within(axes, normal)
  if (length3(nearest) < NEARLY_NORMAL) return { axes }
  const tangent = normalize(cross(cross(axes[0], axes[1]), nearest))
  const plain = [axes[Number(Math.abs(dot3(axes[1], tangent)) > Math.SQRT1_2)]]
  return { axes: length3(nearest) > DRILLING ? [tangent, normalize(nearest)] : [tangent], plain }
}

/** With a motion, each held rotation is that of a knot. That knows only global axes, and is held about the normal anyway. */
const onKnot = (axes: readonly Vec3[], normal: Vec3 | undefined): Pick<Hold, 'axes'> => ({
  axes: onSurface(axes, normal).plain ?? axes,
})

/** What CalculiX's knots do to the held rotations of a motion. */
export function reviewKnots(draft: Draft, holds: readonly Hold[]): void {
  const { mesh, freedoms, remarks, stages } = draft
  const { id } = stages[stages.length - 1]
  for (const { node, kind, axes, drives } of hasMotion(draft) ? holds : []) {
    if (kind === MOVES || !mesh.has(node)) continue
    if (freedoms.axes.has(mesh.numberOf(node)) && (axes.length < 3 || drives.length > 0))
      remarks.unconverted(
        id,
        'In a motion, CalculiX cannot hold the rotation of a node that is held askew.',
        'It takes global axes.',
      )
    else if (smoothNormalAt(draft, node))
      remarks.say(
        'warning',
        id,
        'In a motion, CalculiX stiffens a shell by several per cent where a rotation is held. Use a fine mesh.',
      )
  }
}

/** Those of the `basis` that hold the same, if there are such. Two axes of rotation must each be among them. */
function among(basis: readonly Vec3[], { kind, axes }: Pick<Hold, 'kind' | 'axes'>): readonly Vec3[] | undefined {
  const spans = kind === TURNS && axes.length === 2 ? axes.map((axis) => [axis]) : [axes]
  const inside = basis.filter((vector) => spans.some((span) => length3(subtract(vector, within(span, vector))) < 1e-9))
  return inside.length === axes.length ? inside : undefined
}

/** If a body turns in no stage, the shells and beams on it are simply clamped, and need no knots. */
export function withStillBodies({ freedoms, standIn }: Draft, stages: readonly Hold[][]): Hold[][] {
  const clamps = ({ kind, axes, rate }: Hold): boolean => kind === TURNS && axes.length === 3 && length3(rate) === 0
  const isFree = (node: number): boolean => standIn.junctions.elementsAt(node).length === 0
  const still = stages.map(
    (holds) =>
      new Set(
        holds.filter((hold) => clamps(hold) && isFree(hold.node)).map(({ node }) => freedoms.turnsWith.get(node)),
      ),
  )
  for (const body of still[0]) if (body && still.every((bodies) => bodies.has(body))) freedoms.stillBodies.add(body)
  const nodes = [...freedoms.turnsWith].flatMap(([node, body]) =>
    !isFree(node) && freedoms.stillBodies.has(body) ? node : [],
  )
  for (const node of nodes) freedoms.turnsWith.delete(node)
  const none: Vec3 = [0, 0, 0]
  const added = nodes
    .filter((node) => standIn.junctions.elementsAt(node).some(({ block }) => block.frameAt))
    .map((node): Hold => ({ node, kind: TURNS, axes: GLOBAL, start: none, rate: none, drives: [] }))
  const clamped = new Set(nodes)
  return stages.map((holds) => [...holds.filter(({ node, kind }) => kind === MOVES || !clamped.has(node)), ...added])
}

/** Gives axes of their own to the nodes that are held askew. They serve in all steps. */
export function chooseAxes({ mesh, freedoms, standIn }: Draft, holds: readonly Hold[]): void {
  for (const [node, own] of groupBy(holds, (hold) => hold.node)) {
    if (!mesh.has(node) || freedoms.movesWith.has(node) || own.every((hold) => among(GLOBAL, hold))) continue
    const plain = own.map((hold) => ({ ...hold, axes: hold.plain ?? hold.axes }))
    const fits = (basis: readonly Vec3[], all: readonly Hold[]): boolean => all.every((hold) => among(basis, hold))
    // The normal is held for the sake of DKT, when the deck is read again, and that has no nodes between corners.
    const isUsed = standIn.original.unknownOf(node, 0) >= 0
    const basis = isUsed && fits(basisOf(own), own) ? basisOf(own) : fits(GLOBAL, plain) ? GLOBAL : basisOf(plain)
    if (basis !== GLOBAL) freedoms.axes.set(mesh.numberOf(node), basis)
  }
}

/** Rotations come first, since an equation can hold the rest. Two held displacements single out the third. */
function basisOf(holds: readonly Hold[]): Vec3[] {
  const singled = holds
    .toSorted((a, b) => b.kind - a.kind)
    .flatMap(({ kind, axes }) =>
      axes.length === 3 ? [] : axes.length === 2 && kind === MOVES ? [cross(axes[0], axes[1])] : axes,
    )
  const [x] = singled
  const y = singled.find((other) => Math.abs(dot3(other, x)) < 1e-9) ?? perpendicular(x)
  return [x, y, cross(x, y)]
}

/** For each stage, by freedom. */
export function prescribedIn(draft: Draft, stages: readonly Hold[][]): Map<number, Prescribed>[] {
  const all = stages.map((holds) => prescribedBy(draft, holds))
  for (const freedom of all.flatMap((prescribed) => [...prescribed.keys()])) {
    draft.freedoms.taken.add(freedom)
    if (all.some((prescribed) => prescribed.get(freedom)?.rate !== 0)) draft.freedoms.changing.add(freedom)
  }
  return all
}

/** What holds the nodes of a rigid body is put on the body. */
function prescribedBy(draft: Draft, holds: readonly Hold[]): Map<number, Prescribed> {
  const { mesh, freedoms, standIn } = draft
  const [rows, onBodies] = [new Array<Row>(), new Map<Body, Row[]>()]
  for (const { node, kind, axes, plain = axes, start, rate, drives } of holds) {
    const body = (kind === MOVES ? freedoms.movesWith : freedoms.turnsWith).get(node)
    const basis = (mesh.has(node) && freedoms.axes.get(mesh.numberOf(node))) || GLOBAL
    for (const axis of among(basis, { kind, axes }) ?? (body ? axes : (among(basis, { kind, axes: plain }) ?? plain))) {
      const drivers = drives.flatMap(({ direction, source }) => (Math.abs(dot3(direction, axis)) > 1e-9 ? source : []))
      const values = { start: dot3(start, axis), rate: dot3(rate, axis), drivers }
      if (!body) {
        rows.push(...formsAt(draft, node, kind, axis).map((form) => ({ form, ...values })))
        continue
      }
      const arm = subtract(pointOf(standIn.mesh, node), mesh.pointOf(body.reference))
      const form = kind === MOVES ? freedoms.onBody(body, arm, axis) : freedoms.of(node, kind, axis)
      onBodies.set(body, withRow(onBodies.get(body) ?? [], { form, ...values }))
    }
  }
  const prescribed = new Map<number, Prescribed>()
  for (const { form, start, rate, drivers } of [...rows, ...[...onBodies.values()].flat()]) {
    const [[freedom, factor]] = form.size === 1 ? form : [[freedoms.handle(form), 1]]
    prescribed.set(freedom, { start: start / factor, rate: rate / factor, drivers })
  }
  return prescribed
}

/** Where a hinge has released all that meets, a support holds the rotation of each end. */
function formsAt({ mesh, freedoms, standIn }: Draft, node: number, kind: Kind, axis: Vec3): LinearForm[] {
  if (kind === MOVES || standIn.original.framesAt(node).length < 2) return [freedoms.of(node, kind, axis)]
  return mesh.copiesOf(node).map((number) => freedoms.at(number, kind, axis))
}

/** Gauss–Jordan: the first freedom of each row is in no other. */
function withRow(rows: readonly Row[], added: Row): Row[] {
  const without = (row: Row, other: Row): Row => {
    const [[pivot, size]] = other.form
    const factor = (row.form.get(pivot) ?? 0) / size
    const terms = [...combineForms([1, -factor], [row.form, other.form])]
    const largest = Math.max(...[...row.form.values()].map(Math.abs))
    const form = new Map(terms.filter(([, weight]) => Math.abs(weight) > 1e-7 * largest))
    const drivers = [...new Set([...row.drivers, ...(factor === 0 ? [] : other.drivers)])]
    return { form, drivers, start: row.start - factor * other.start, rate: row.rate - factor * other.rate }
  }
  const rest = rows.reduce(without, added)
  return rest.form.size === 0 ? [...rows] : [...rows.map((row) => without(row, rest)), rest]
}
