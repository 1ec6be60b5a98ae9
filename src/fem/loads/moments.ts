import { recipes } from '../../autodiff/recipe'
import { dot3, length3, normalize, type Vec3 } from '../../mesh/vec3'
import { TapedTerm } from '../assembly/taped-term'
import type { Term } from '../assembly/term'
import { displacement } from '../dofs/fields'
import { NEARLY_NORMAL, type Frame, type Parametrization } from '../frames/frame'
import { Quaternions } from '../frames/quaternions'
import type { Discretization } from '../model/discretization'
import type { Loading, Moment } from '../model/loading'
import { blame, ModelError } from '../model/model-error'

/** A moment about fixed axes, of which λ multiplies one part and the constant loads' factor the other. */
const momentRecipe = recipes(({ field, forcesOf }: Parametrization) => {
  const tape = new Quaternions()
  const coordinates = tape.unknown(field.components.length)
  const [scaled, constant, normal] = [3, 3, 3].map((count) => tape.constant(count))
  const moment = tape.mix([-1, tape.combine(tape.factors, [scaled, constant])])
  return { tape, forces: forcesOf?.(tape, coordinates, moment, normal) ?? moment, symmetric: !forcesOf }
})

/** A force and a moment that turn with a frame. */
const turningRecipe = recipes(({ field, turn, forcesOf }: Parametrization) => {
  const tape = new Quaternions()
  const [, coordinates] = [tape.unknown(3), tape.unknown(field.components.length)]
  const [force, moment] = [0, 1]
    .map(() => tape.constant(3))
    .map((load) => tape.mix([1, load], [1, turn(tape, coordinates, load)]))
  const factor = tape.dot(tape.constant(2), tape.factors, -1)
  const couple = forcesOf?.(tape, coordinates, moment, []) ?? moment
  return { tape, forces: tape.times(factor, [...force, ...couple]), symmetric: false }
})

/** The frames that lead at nodes are made of plain unknowns, or else their first part stands in. */
export const unknownsOf = (frame: Frame): number[] =>
  (frame.parts?.[0] ?? frame).coordinates.flatMap((form) => [...form.keys()])

/** The frame that something at a node acts on. `what` names that thing, for the error if there is no one such frame. */
export function onlyFrameAt(discretization: Discretization, node: number, what: string): Frame {
  const [frames, place] = [discretization.framesAt(node), (): string => discretization.dofs.placeOf(node)]
  if (frames.length === 1) return frames[0]
  throw new Error(
    frames.length === 0
      ? `${what} needs a node that turns, and that at ${place()} has no rotation. Select a node of a rod or a shell.`
      : `${what} at the hinge at ${place()} could act on any of the rods there. Leave the one that takes it out of the hinge’s members.`,
  )
}

export const turningLoads = (
  discretization: Discretization,
  nodes: readonly number[],
  load: readonly number[],
  scaled: boolean,
): Term[] =>
  TapedTerm.byRecipe(
    nodes.map((node) => {
      const frame = discretization.hasComponent(node, 3) && onlyFrameAt(discretization, node, 'A follower load')
      if (!frame || frame.normal)
        throw new Error('Only a load on a rod can follow its section. Select nodes of a rod, or turn follower off.')
      return {
        recipe: turningRecipe(frame.parametrization),
        unknowns: [...discretization.dofs.add([displacement], [node]), ...unknownsOf(frame)],
        constants: [...load, Number(scaled), Number(!scaled)],
      }
    }),
  )

/** Moments of a loading, as forces on the unknowns that store each node's rotation. */
export const momentTerms = (
  discretization: Discretization,
  loading: Loading,
  moments: ReadonlyMap<number, Moment>,
): Term[] =>
  TapedTerm.byRecipe(
    [...moments].flatMap(([node, { scaled, constant, source }]) => {
      const frame = blame(source, () => onlyFrameAt(discretization, node, 'A moment'))
      const { parametrization, normal = [0, 0, 0] } = frame
      for (const moment of parametrization.isComplete ? [] : [scaled, constant])
        checkSpin(moment, normal, discretization.dofs.placeOf(node), source, loading)
      return (frame.parts ?? [frame]).map((part, _, { length }) => ({
        recipe: momentRecipe(parametrization),
        unknowns: unknownsOf(part),
        constants: [...[...scaled, ...constant].map((value) => value / length), ...normal],
      }))
    }),
  )

const NOTICEABLE = Math.sin((5 * Math.PI) / 180)

function checkSpin(moment: Vec3, normal: Vec3, place: string, source: string, { diagnostics }: Loading): void {
  const spin = length3(moment) > 0 ? Math.abs(dot3(normalize(moment), normal)) : 0
  if (spin > NEARLY_NORMAL) {
    const text = `A moment about the shell's normal, as at ${place}, has nothing to act on. Use forces or displacements in its plane.`
    throw new ModelError(text, source)
  }
  if (spin <= NOTICEABLE || diagnostics.some((diagnostic) => diagnostic.source === source)) return
  const text = `Part of the moment is about the shell's normal, as at ${place}. That part is not applied.`
  diagnostics.push({ level: 'warning', text, source })
}
