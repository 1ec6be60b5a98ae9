import { difference } from '../../linalg/vector'
import type { Correction } from '../nonlinear/correct'
import type { State } from '../problem'
import { firstCrossing, slopeAt, stateAt } from './arc'
import { constraintOf } from './direction'
import type { PathContext, Piece, ConvergedPoint, Stepper } from './method'
import { findRoot } from './roots'

export interface Landing extends Correction {
  /** Where on the piece's arc it lies. */
  readonly t: number
}

/** The equilibrium point at which a piece first meets the target, if it does. `start` is where the piece begins. */
export function land(
  context: PathContext,
  stepper: Stepper,
  from: ConvergedPoint,
  start: State,
  piece: Piece,
): Landing | undefined {
  const { workspace, goal } = context
  const { measure, target } = goal
  const gap = (state: State): number => measure.value(state) - target
  const straddled = gap(start) * gap(piece.end) <= 0
  // A correction can carry the end of a piece over a target that its arc only nears.
  const t = firstCrossing(piece, goal) ?? (straddled ? piece.to : undefined)
  if (t === undefined) return undefined

  const guess = stateAt(piece.arc, t)
  const size = Math.max(Math.abs(target), Math.abs(gap(start)))
  const small = 1e-10 * size
  if (measure.rate && Math.abs(gap(guess)) <= small) {
    const correction = stepper.settle(guess, measure.rate, from)
    const moved = workspace.length(difference(correction.point.state, guess))
    const room = workspace.length(difference(piece.end, start))
    if (!correction.failure && moved <= 0.01 * room) return { ...correction, t }
  }

  // The measure is not linear, or is too near a turning point to be held fixed: slide along the path instead.
  const settled = new Map<number, Correction>()
  const settleAt = (at: number): Correction => {
    const normal = constraintOf(workspace, 'arc-length', slopeAt(piece.arc, at))
    const correction = settled.get(at) ?? stepper.settle(stateAt(piece.arc, at), normal, from)
    settled.set(at, correction)
    return correction
  }
  const gapAt = (at: number): number => gap(settleAt(at).point.state)
  if (Math.abs(gapAt(t)) <= small) return { ...settleAt(t), t }
  const beyond = [t, t + 0.01 * (piece.to - t), t + 0.1 * (piece.to - t), piece.to].find(
    (at) => gapAt(at) * gap(start) <= 0,
  )
  if (beyond === undefined) return undefined
  const root = findRoot(gapAt, beyond === t ? piece.from : t, beyond, small)
  // The errors of the corrections blur the measure, but only a failed search leaves more than those.
  const missed = !(Math.abs(gapAt(root)) <= 100 * Math.max(1e-8, stepper.tolerance) * size)
  return { ...settleAt(root), t: root, ...(missed && { failure: 'no point of the step is on the target' }) }
}
