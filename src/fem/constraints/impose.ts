import { add, dot3, length3, normalize, subtract, times, type Vec3 } from '../../mesh/vec3'
import type { Values } from '../assembly/term'
import { loadFactor } from '../dofs/fields'
import { combineForms, formOf, valueOf } from '../dofs/linear-form'
import type { Frame, PrescribedRotation } from '../frames/frame'
import { keyOf } from '../joints/distinct-frames'
import type { Discretization } from '../model/discretization'
import type { Loading } from '../model/loading'
import { blame, ModelError } from '../model/model-error'
import { areParallel, type Dirichlet } from './dirichlet'

/** How the stage before ended. */
interface Earlier {
  readonly values: Values
  readonly rotations: ReadonlyMap<number, PrescribedRotation>
}

const IDLE =
  'This holds only a spin about the shell’s normal, which the element does not have, so it does nothing. Hold displacements in its plane.'

/** States the supports and drives as equations of the model. Returns how each node's rotation is prescribed. */
export function imposeSupports(
  discretization: Discretization,
  loading: Loading,
  earlier?: Earlier,
): Map<number, PrescribedRotation> {
  const { dofs, constraints } = discretization
  for (const [node, dirichlets] of loading.translations.byNode) {
    const motion = dofs.formsAt(discretization.motionAt(node), node)
    for (const { direction, value, reached = 0, source, isTotal } of dirichlets) {
      const form = combineForms(direction, motion)
      const before = isTotal && earlier ? valueOf(form, earlier.values) : 0
      const equation = { form, value: value - before, ...(discretization.motionAt(node).isRate && { reached }) }
      constraints.add({ source, node, grounded: true }, [equation])
    }
  }

  for (const { source } of loading.timed) {
    const [node] = discretization.active
    constraints.factors.set(source, dofs.addOne(loadFactor, node))
    constraints.add({ source, node, grounded: true }, [{ form: formOf(dofs.nodal - 1), value: 1 }])
  }

  const active = loading.actuations.find(({ timeOf }) => timeOf)
  if (active) {
    const [node] = discretization.active
    loading.clock = dofs.addOne(loadFactor, node)
    constraints.add({ source: active.source, node, grounded: true }, [{ form: formOf(loading.clock) }])
  }

  const [rotations, held] = [new Map<number, PrescribedRotation>(), new Set<number>()]
  const heldAt = heldFrames(discretization, loading)
  for (const [node, dirichlets] of loading.rotations.byNode) {
    const { source } = dirichlets.find(({ value }) => value !== 0) ?? dirichlets[0]
    const histories = dirichlets.flatMap((each) =>
      each.value === 0 ? [] : [loading.timed.find(({ members }) => members.has(each.source))],
    )
    if (new Set(histories).size > 1)
      throw new ModelError(
        `The rotations at ${dofs.placeOf(node)} have different histories, and a node turns about one axis. Give them one.`,
        source,
      )
    const rotation = continued(rotationOf(dirichlets), node, earlier)
    rotations.set(node, rotation)
    if (discretization.framesAt(node).some(({ parts }) => parts)) held.add(node)
    for (const frame of heldAt(node)) {
      const equations = blame(
        source,
        () => frame.parametrization.prescribe(frame, rotation),
        `At ${dofs.placeOf(node)}: `,
      )
      constraints.add({ source, node, grounded: true }, equations)
      if (equations.length > 0) held.add(node)
    }
  }
  for (const [source, nodes] of earlier ? [] : loading.rotationSupports)
    if (!nodes.some((node) => held.has(node))) loading.diagnostics.push({ level: 'warning', text: IDLE, source })
  return rotations
}

/**
 * Gives the frames that the supports of each node in turn hold. A part of a mean frame that is held alike from both of its
 * nodes is held itself, and once. The means alone would leave a zigzag free.
 */
function heldFrames(discretization: Discretization, { rotations }: Loading): (node: number) => readonly Frame[] {
  const nameOf = (node: number, part: Frame): string =>
    [keyOf(part), ...rotations.at(node).flatMap(({ direction, value }) => [...direction, value])].join(' ')
  const [counts, done] = [new Map<string, number>(), new Set<string>()]
  for (const node of rotations.byNode.keys())
    for (const part of discretization.framesAt(node).flatMap(({ parts = [] }) => parts))
      counts.set(nameOf(node, part), (counts.get(nameOf(node, part)) ?? 0) + 1)
  return (node) =>
    discretization.framesAt(node).flatMap((frame) => {
      const shared = frame.parts?.filter((part) => counts.get(nameOf(node, part)) === 2) ?? []
      if (shared.length === 0) return frame
      return shared.filter((part) => !done.has(nameOf(node, part)) && done.add(nameOf(node, part)))
    })
}

/** Gram–Schmidt on the directions gives the axes, and with them the one rotation that has all the values. */
function rotationOf(dirichlets: readonly Dirichlet[]): PrescribedRotation {
  const axes: Vec3[] = []
  let turn: Vec3 = [0, 0, 0]
  for (const { direction, value } of dirichlets) {
    const rest = axes.reduce((v, axis) => subtract(v, times(axis, dot3(v, axis))), direction)
    if (length3(rest) < 1e-6) continue
    axes.push(normalize(rest))
    turn = add(turn, times(rest, (value - dot3(turn, direction)) / dot3(rest, rest)))
  }
  const rate = length3(turn)
  return { axes, drive: rate > 0 ? { axis: normalize(turn), reached: 0, rate } : undefined }
}

/** A rotation about the same axes as in the stage before goes on from that one. Any other starts from where the node is. */
function continued({ axes, drive }: PrescribedRotation, node: number, earlier?: Earlier): PrescribedRotation {
  const before = earlier?.rotations.get(node)
  const spans = (axis: Vec3): boolean => Math.hypot(...axes.map((own) => dot3(own, axis))) > 1 - 1e-9
  const goesOn =
    before?.axes.length === axes.length &&
    before.axes.every(spans) &&
    (!drive || !before.drive || areParallel(drive.axis, before.drive.axis))
  if (!goesOn) return { axes, drive, since: earlier?.values }
  if (!before.drive) return { axes, drive, since: before.since }
  const rate = drive ? drive.rate * dot3(drive.axis, before.drive.axis) : 0
  return { ...before, drive: { ...before.drive, rate } }
}

/** The rotation as a stage that ends at `lambda` leaves it. */
export const rotationAt = ({ drive, ...rest }: PrescribedRotation, lambda: number): PrescribedRotation => ({
  ...rest,
  drive: drive && { axis: drive.axis, reached: drive.reached + lambda * drive.rate, rate: 0 },
})
