import { addScaled, scale } from '../../linalg/vector'
import { fixedLoad } from '../load-factor'
import type { Constraint, State } from '../problem'
import type { Workspace } from '../workspace'
import type { Control, Course, Station } from './method'

/** The unit tangent of the path, pointing onward. */
export function directionAt(workspace: Workspace, { tangent, heading }: Station): State {
  const { response } = tangent
  const sign = workspace.dot(response, heading) < 0 ? -1 : 1
  return scale(response.slice(), sign / workspace.length(response))
}

/** Corrections keep the load, or stay normal to the path. */
export function constraintOf(workspace: Workspace, control: Control, direction: State): Constraint {
  return control === 'load' ? fixedLoad : (increment) => workspace.dot(increment, direction)
}

/** How far off the target is if the path goes straight on, judged over `span`. Infinite if it lies behind. */
export function distanceToGoal({ goal }: Course, from: State, direction: State, span: number): number {
  const { measure, target } = goal
  const here = measure.value(from)
  const rate = measure.rate?.(direction) ?? (measure.value(addScaled(from.slice(), span, direction)) - here) / span
  const distance = (target - here) / rate
  return distance > 0 ? distance : Infinity
}
