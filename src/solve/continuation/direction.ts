import { addScaled, dot, norm, scale } from '../../linalg/vector'
import { fixedLoad } from '../load-factor'
import type { Constraint, State } from '../problem'
import type { Tangent } from '../tangent'
import type { Workspace } from '../workspace'
import type { Control, PathContext, ConvergedPoint } from './method'

/** The unit tangent of the path, pointing onward. */
export function directionAt(workspace: Workspace, { tangent, heading }: ConvergedPoint): State {
  const { response } = tangent
  const sign = workspace.dot(response, heading) < 0 ? -1 : 1
  return scale(response.slice(), sign / workspace.length(response))
}

/** Load control gives way where the path is flatter than this, in radians, so that a limit point is located exactly. */
const FLAT = 0.3

export function controlAt({ workspace, control }: PathContext, direction: State): Control {
  return control === 'load' && workspace.angle(direction, direction.with(-1, 0)) < FLAT ? 'arc-length' : control
}

/** Corrections keep the load, or stay normal to the path. */
export function constraintOf(workspace: Workspace, control: Control, direction: State): Constraint {
  return control === 'load' ? fixedLoad : (increment) => workspace.dot(increment, direction)
}

export type PathParameter = 'arc-length' | 'load' | 'displacement' | 'work'

/**
 * Below this cosine a parameter hardly changes along the path, as the work at a snap-back, and the arc length takes its
 * place. A series in it would magnify the residual of its start, and could turn round.
 */
const STATIONARY = 1e-3

/** What the terms of a series after the first leave unchanged, and so what its parameter measures. */
export function parameterOf(
  workspace: Workspace,
  parameter: PathParameter,
  direction: State,
  tangent: Tangent,
): Constraint {
  if (parameter === 'arc-length' || parameter === 'load') return constraintOf(workspace, parameter, direction)
  const weights = parameter === 'work' ? tangent.linearization.loadRate : fastestUnknown(direction)
  const usable = Math.abs(dot(weights, direction)) > STATIONARY * norm(weights) * norm(direction.subarray(0, -1))
  return usable ? (increment) => dot(weights, increment) : constraintOf(workspace, 'arc-length', direction)
}

function fastestUnknown(direction: State): State {
  const fastest = direction
    .subarray(0, -1)
    .reduce((best, value, i) => (Math.abs(value) > Math.abs(direction[best]) ? i : best), 0)
  return new Float64Array(direction.length).with(fastest, 1)
}

/** How far off the target is if the path goes straight on, judged over `span`. Infinite if it lies behind. */
export function distanceToGoal({ goal }: PathContext, from: State, direction: State, span: number): number {
  const { measure, target } = goal
  const here = measure.value(from)
  const rate = measure.rate?.(direction) ?? (measure.value(addScaled(from.slice(), span, direction)) - here) / span
  const distance = (target - here) / rate
  return distance > 0 ? distance : Infinity
}
