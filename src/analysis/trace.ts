import { requireElements } from '../fem/model/model'
import { followPath, type PathOptions } from '../solve/continuation/follow'
import type { Control } from '../solve/continuation/method'
import { startingPoint } from '../solve/continuation/start'
import type { Waypoint } from '../solve/continuation/waypoints'
import { denseTest } from '../solve/eigen/dense'
import { growthTest } from '../solve/eigen/growth'
import { inertiaTest } from '../solve/eigen/inertia'
import type { StabilityTest } from '../solve/eigen/stability-test'
import { figure, lambdaOf, loadFactor } from '../solve/load-factor'
import type { State } from '../solve/problem'
import type { Workspace } from '../solve/workspace'
import { firstOrderSystemOf } from './first-order-system'
import type { Recorder, Study } from './recording/recorder'
import type { Strategy } from './strategy'
import type { GoalParams, Solving } from './study'

/* What the analyses that follow paths have in common. */

export interface PathParams extends GoalParams {
  readonly control: Control
  readonly reverse: boolean
  readonly maxSteps: number
}

/** The test that suits the model, or nothing, with a note, if there is none. */
export function stabilityTestOf({
  model,
  context,
  said,
}: Study): ((workspace: Workspace) => StabilityTest) | undefined {
  if (model.timeOrder === 1) {
    const warningAt = (lambda: number): void => {
      if (said.has('spectrum')) return
      said.add('spectrum')
      context.report(
        'warning',
        `The eigenvalues did not converge at λ = ${figure(lambda)}, so the count of unstable modes is doubtful from there on. Lower the target to stay where it is sure.`,
      )
    }
    return (workspace) => growthTest(workspace, firstOrderSystemOf(requireElements(model, 'A flow')), warningAt)
  }
  if (model.problem.conservative) return inertiaTest
  if (model.timeOrder === 0) return denseTest
  context.report(
    'note',
    'Stability was not tested. The loads have no potential, so the model could also flutter, which a static test cannot see.',
  )
  return undefined
}

/** Puts on the constant loads, and follows the path from there. */
export function* traceFromRest(
  options: PathOptions,
  strategy: Strategy,
  workspace: Workspace,
  recorder: Recorder,
  visit?: (waypoint: Waypoint) => void,
): Solving {
  const { goal, reverse, maxSteps, crossing = 1 } = options
  const bound = (goal.measure === loadFactor ? goal.target : Infinity) * (reverse ? -1 : 1)
  const start = yield* startingPoint(workspace, strategy.method, maxSteps, bound)
  if (start.failure) return start.failure
  const { state } = start.point
  const origin = lambdaOf(state) === 0 ? state : new Float64Array(state.length)
  if (origin !== state) recorder.add(origin)
  recorder.add(state)
  const [before, after] = [origin, state].map((each) => goal.measure.value(each))
  if ((before - goal.target) * (after - goal.target) < 0 && crossing === 1) {
    recorder.blameAnalysis()
    return `${goal.name} passes the target while the cables pull taut, before λ = ${figure(lambdaOf(state))}. Make the loads smaller, or choose a target beyond ${figure(after)}.`
  }
  recorder.inspect(start.point)
  const failure = yield* trace(state, options, strategy, workspace, recorder, visit)
  recorder.warnOfUnstableStart()
  return failure
}

/** Follows the path from a state that is recorded already. */
export function* trace(
  start: State,
  options: PathOptions,
  { method }: Strategy,
  workspace: Workspace,
  recorder: Recorder,
  visit: (waypoint: Waypoint) => void = (waypoint) => warnOf(waypoint, recorder),
): Solving {
  const { measure, target } = options.goal
  const first = measure.value(start)
  const steps = followPath(workspace, method, start, options)
  for (let done = 0; ;) {
    const next = steps.next()
    if (next.done) {
      if (next.value.unreachable) recorder.blameAnalysis()
      return next.value.failure
    }
    const { waypoints, end, residuals, unstableBefore, overwhelmed } = next.value
    if (unstableBefore !== undefined) recorder.beginsUnstable(unstableBefore)
    for (const waypoint of waypoints) {
      recorder.pass(waypoint)
      visit(waypoint)
    }
    recorder.addResiduals(residuals)
    recorder.inspect(end)
    if (overwhelmed)
      recorder.warn('The path has more critical points than are marked. The count of unstable modes includes them all.')
    yield (done = Math.min(1, Math.max(done, (measure.value(end.state) - first) / (target - first) || 0)))
  }
}

/** Once for each kind, at its first point. */
function warnOf({ state, critical }: Waypoint, recorder: Recorder): void {
  if (!critical || critical.kind === 'limit' || recorder.events.filter(({ kind }) => kind === critical.kind).length > 1)
    return
  const lambda = figure(lambdaOf(state))
  recorder.warn(
    critical.kind === 'hopf'
      ? `The path passes a Hopf point at λ = ${lambda}. Beyond it the real system oscillates.`
      : `The path passes a bifurcation at λ = ${lambda}, where the real one may leave it. analysis.branches follows the other branch.`,
  )
}
