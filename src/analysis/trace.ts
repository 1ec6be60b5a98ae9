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

/** The error of a smoothed law, as a share of the yield stress, from which on its answer is in doubt. */
const DEPARTURE = 0.1
const EXACT = 'Use solver.newton, solver.modified-newton or solver.hpp.'
const NO_WAY_BACK = `The material has yielded, and ANM's smoothed law cannot unload, so it takes no further target. ${EXACT}`
const UNLOADS = `A point that has yielded unloads, or its stress changes direction. ANM's smoothed law holds only for proportional loading, so its answer is in doubt from there on. ${EXACT}`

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

/** Puts on the constant loads, and follows the path from there to its target, and then to each `further` one. */
export function* traceFromRest(
  options: PathOptions & { readonly further?: readonly number[] },
  strategy: Strategy,
  workspace: Workspace,
  recorder: Recorder,
  visit?: (waypoint: Waypoint) => void,
): Solving {
  const { goal, reverse, maxSteps, crossing = 1 } = options
  const bound = (goal.measure === loadFactor ? goal.target : Infinity) * (reverse ? -1 : 1)
  const hasYielded = (): boolean => Boolean(workspace.problem.plasticity?.strain())
  const hadYielded = hasYielded()
  const start = yield* startingPoint(workspace, strategy.method, maxSteps, bound)
  if (start.failure) return start.failure
  const { state } = start.point
  const origin = lambdaOf(state) === 0 ? state : new Float64Array(state.length)
  if (origin !== state) recorder.add(origin)
  // What yields under the constant loads is marked where the path starts.
  recorder.pass({ state, yields: hasYielded() && !hadYielded })
  const [before, after] = [origin, state].map((each) => goal.measure.value(each))
  if ((before - goal.target) * (after - goal.target) < 0 && crossing === 1) {
    recorder.blameAnalysis()
    return `${goal.name} passes the target while the cables pull taut, before λ = ${figure(lambdaOf(state))}. Make the loads smaller, or choose a target beyond ${figure(after)}.`
  }
  recorder.inspect(start.point)
  let failure = yield* trace(state, options, strategy, workspace, recorder, visit)
  for (const target of options.further ?? []) {
    if (failure) break
    if (workspace.problem.plasticity?.law === 'smoothed') return NO_WAY_BACK
    const leg = { ...options, goal: { ...goal, target }, crossing: 1, reverse: false, towardsTarget: true }
    failure = yield* trace(recorder.lastState, leg, strategy, workspace, recorder, visit)
  }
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
  visit: (waypoint: Waypoint) => void = (waypoint) => warnOf(waypoint, recorder, workspace),
): Solving {
  const { measure, target } = options.goal
  const first = measure.value(start)
  const steps = followPath(workspace, method, start, options)
  let plateau: number | undefined
  for (let done = 0; ;) {
    const next = steps.next()
    if ((workspace.problem.plasticity?.departure() ?? 0) > DEPARTURE) recorder.warn(UNLOADS)
    if (next.done) {
      if (plateau !== undefined && options.control === 'load' && !next.value.failure)
        recorder.warn(
          `The path is nearly flat from λ = ${figure(plateau)} on: the structure has yielded through. A higher load is carried only by hardening or large deflections.`,
        )
      if (next.value.unreachable) recorder.blameAnalysis()
      return next.value.failure
    }
    const { waypoints, end, residuals, unstableBefore, overwhelmed } = next.value
    plateau = next.value.plateau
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
function warnOf({ state, critical }: Waypoint, recorder: Recorder, { problem }: Workspace): void {
  if (!critical || critical.kind === 'limit' || recorder.events.filter(({ kind }) => kind === critical.kind).length > 1)
    return
  const lambda = figure(lambdaOf(state))
  const remedy =
    problem.plasticity && problem.plasticity.law !== 'elastic'
      ? 'It is found as if all points that are yielding went on doing so, which gives the lowest such load. Add an imperfection to follow the collapse.'
      : 'analysis.branches follows the other branch.'
  recorder.warn(
    critical.kind === 'hopf'
      ? `The path passes a Hopf point at λ = ${lambda}. Beyond it the real system oscillates.`
      : `The path passes a bifurcation at λ = ${lambda}, where the real one may leave it. ${remedy}`,
  )
}
