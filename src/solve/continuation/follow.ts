import { scale } from '../../linalg/vector'
import type { StabilityTest } from '../eigen/stability-test'
import { figure, fixedLoad, lambdaOf, loadFactor } from '../load-factor'
import { correct, type Residual } from '../nonlinear/correct'
import { newton } from '../nonlinear/newton'
import type { Problem, State } from '../problem'
import { Tangent } from '../tangent'
import { isBalanced, type Point, type Workspace } from '../workspace'
import type { Goal } from './arc'
import { checkedStep, type CheckedStep, type Watch } from './checked-step'
import { constraintOf, directionAt, distanceToGoal } from './direction'
import { TargetWatch } from './headway'
import type { Control, PathContext, PathMethod, ConvergedPoint } from './method'
import { waypoints, type Waypoint } from './waypoints'
import { afterYield, beforeYield, CollapseWatch } from './yielding'

export interface PathOptions {
  readonly goal: Goal
  readonly control: Control
  readonly maxSteps: number
  /** Given if the count of unstable modes is to be watched. */
  readonly stability?: (workspace: Workspace) => StabilityTest
  /** Whether to set off the other way, to come back round a limit point. */
  readonly reverse?: boolean
  /** Which crossing of the target ends the path, from 1. */
  readonly crossing?: number
  /** Whether the first limit point, if it comes before the target, is the end that is wanted. */
  readonly endsAtLimit?: boolean
  /** Whether to set off the way in which the measure nears the target, be that with the load or against it. */
  readonly towardsTarget?: boolean
  /** The way to set off, if not that of the load. */
  readonly heading?: State
  /** How many bifurcations are wanted of a path whose target does not move. It ends on the last of them. */
  readonly bifurcations?: number
}

export interface AcceptedStep {
  /** Dense enough to draw. The last is the end of the step. */
  readonly waypoints: Iterable<Waypoint>
  readonly end: Point
  readonly residuals: readonly Residual[]
  /** The count of unstable modes at its start. */
  readonly unstableBefore?: number
  /** Whether some changes of stability in it were not located. */
  readonly overwhelmed?: boolean
  /** The load at which a path that yields has become flat, on its way to a higher one. */
  readonly plateau?: number
}

export interface Ending {
  /** The last equilibrium point. */
  readonly point: Point
  /** Why it is not on the target: a sentence or two, with the remedy. */
  readonly failure?: string
  /** Whether the target or the control is at fault, so that no other solver would do better. */
  readonly unreachable?: boolean
}

/** How many critical points are located on one path, besides its limit points. Each costs about ten factorisations. */
const MOST_LOCATED = 12

/** A path that stalls with a cell at this share of its volume has stalled because of it. */
const CRUSHED = 0.1

/** Follows the path from the equilibrium state `start` to the target, and yields each step. */
export function* followPath(
  workspace: Workspace,
  method: PathMethod,
  start: State,
  options: PathOptions,
): Generator<AcceptedStep, Ending> {
  const { goal, control, maxSteps, stability, crossing = 1, reverse = false, endsAtLimit = false } = options
  const point = workspace.evaluate(start)
  if (goal.measure.value(start) === goal.target && crossing === 1) return { point }
  workspace.problem = beforeYield(workspace.problem, start)
  const origin = new Tangent(workspace, start)
  const { singularAt } = origin.factors
  if (singularAt !== undefined) return { point, failure: singular(workspace, singularAt) }
  workspace.beginPath(origin.response)
  workspace.accept(point, start)

  const context: PathContext = { workspace, origin, goal, control }
  let stepper = method(context)
  if (stepper.needsSeries && !workspace.problem.expand) {
    const { seriesless } = workspace.problem
    if (seriesless)
      return {
        point,
        failure: `ANM needs a power series, and ${seriesless}. Use solver.newton, solver.modified-newton or solver.hpp.`,
      }
    const smoothed = afterYield(workspace.problem, stepper, start)
    if (typeof smoothed === 'string') return { point, failure: smoothed }
    workspace.problem = smoothed
  }
  if (workspace.reuse) workspace.reuse.predictionTolerance = stepper.solveTolerance ?? Infinity
  workspace.enough = stepper.tolerance / 10
  const backwards = options.towardsTarget
    ? isBehind(context, start)
    : (goal.measure === loadFactor && goal.target < lambdaOf(start)) !== reverse
  const heading = options.heading ?? scale(origin.response.slice(), backwards ? -1 : 1)
  const first: ConvergedPoint = { point, tangent: origin, heading }
  const targetWatch = new TargetWatch(workspace, goal, first, reverse || crossing > 1)
  const test = stability?.(workspace)
  const unstable = test && workspace.aside(() => test.unstable(origin))
  let watch: Watch = { test, unstable, budget: MOST_LOCATED, crossings: crossing - 1 }
  let bifurcations = options.bifurcations ?? 1
  let from = polished(context, first, stepper.tolerance)
  const collapse = new CollapseWatch(context)

  for (let count = 0; count < maxSteps; count++) {
    workspace.nearby = from.tangent.linearization
    const step = checkedStep(context, stepper, from, watch)
    if (from.tangent !== origin || stepper.matrix !== 'origin') from.tangent.release()
    const [looked, share] = 'stalled' in step ? [from.point.state, CRUSHED] : [step.end.state, 0]
    const [crushed, fold] = [workspace.problem.squeezedCell?.(looked, share), workspace.problem.fold?.(looked, share)]
    if (fold)
      return {
        point: from.point,
        failure: `Beyond λ = ${figure(lambdaOf(from.point.state))}, ${fold}`,
        unreachable: true,
      }
    if (crushed !== undefined) return { point: from.point, failure: insideOut(from, crushed), unreachable: true }
    if ('stalled' in step) return { point: from.point, failure: stalled(from, step.stalled) }
    const { pieces, changes, residuals, next } = step
    const found = changes.flatMap(({ found }) => (found?.kind === 'bifurcation' ? found.state : []))
    targetWatch.record(step.end.state, pieces.length > 1 || changes.length > 0)

    const limit = (endsAtLimit || control === 'load') && pieces.length > 1 ? pieces[0].end : undefined
    const stop = limit ?? (next && targetWatch.isStill ? found.at(bifurcations - 1) : undefined)
    const end = stop ? workspace.evaluate(stop) : step.end
    workspace.accept(end, start)
    workspace.work.steps++
    const [unstableBefore, overwhelmed] = [watch.unstable, step.overwhelmed && !stop]
    const { plateau } = collapse
    yield { waypoints: waypointsUpTo(step, unstableBefore, stop), end, residuals, unstableBefore, overwhelmed, plateau }

    // The waypoints have been read with the history that they were found with. Now it moves on.
    workspace.problem = workspace.problem.commit?.(end.state) ?? workspace.problem
    if (limit && endsAtLimit) return { point: end }
    if (limit) return { point: end, failure: atLimitPoint(limit, workspace.problem), unreachable: true }
    if (!next) return { point: end }
    if (stop || targetWatch.isHopeless)
      return { point: end, failure: collapse.explain(end.state) ?? targetWatch.explain(end.state), unreachable: true }
    const collapsed = collapse.record(from.point.state, end.state)
    if (collapsed) return { point: end, failure: collapsed, unreachable: true }
    ;[from, watch] = [stepper.refresh?.(next) ?? next, step.watch]
    if (step.yields) {
      const problem = afterYield(workspace.problem, stepper, end.state)
      if (typeof problem === 'string') return { point: end, failure: problem }
      workspace.problem = problem
      stepper = method(context)
      if (stepper.needsSeries) from = onSmoothedPath(context, from, stepper.tolerance)
    }
    bifurcations = Math.max(1, bifurcations - found.length)
  }
  const reached = `${goal.name} reached ${figure(goal.measure.value(from.point.state))}`
  const remedy = targetWatch.isApproaching
    ? 'Raise maxSteps.'
    : `Raise maxSteps if it may still get there. ${targetWatch.explain(from.point.state)}`
  return {
    point: from.point,
    failure: `${reached}, not the target ${figure(goal.target)}, within ${maxSteps} steps. ${remedy}`,
  }
}

/** A start that an earlier path left, at a looser tolerance, is first brought within this one's. */
function polished({ workspace, origin }: PathContext, from: ConvergedPoint, tolerance: number): ConvergedPoint {
  workspace.nearby = origin.linearization
  const { state } = from.point
  if (isBalanced(workspace.evaluate(state), tolerance)) return from
  const corrector = {
    corrector: { ...newton, matrix: 'origin' },
    tolerance: tolerance / 10,
    maxIterations: 10,
  } as const
  const { point, failure } = correct(workspace, corrector, { state, constraint: fixedLoad, origin, prediction: origin })
  return failure ? from : { ...from, point, tangent: new Tangent(workspace, point.state) }
}

/** The smoothed law rounds the corner at yield, so its path lies a little below the point where that begins. */
function onSmoothedPath({ workspace, origin }: PathContext, from: ConvergedPoint, tolerance: number): ConvergedPoint {
  from.tangent.release()
  const settings = { corrector: newton, tolerance: tolerance / 10, maxIterations: 20 }
  const constraint = constraintOf(workspace, 'arc-length', from.heading)
  const { point } = correct(workspace, settings, { state: from.point.state, constraint, origin, prediction: origin })
  const next = { ...from, point, tangent: new Tangent(workspace, point.state) }
  return { ...next, heading: directionAt(workspace, next) }
}

function isBehind(context: PathContext, start: State): boolean {
  const { workspace, origin } = context
  const span = (1e-4 * (workspace.length(start) || 1)) / workspace.length(origin.response)
  return distanceToGoal(context, start, origin.response, span) === Infinity
}

function* waypointsUpTo(
  { pieces, changes, yields, end }: CheckedStep,
  unstable?: number,
  stop?: State,
): Generator<Waypoint> {
  for (const waypoint of waypoints(pieces, changes, unstable)) {
    yield yields && waypoint.state === end.state ? { ...waypoint, yields } : waypoint
    if (waypoint.state === stop) return
  }
}

export function singular({ problem }: Workspace, unknown: number): string {
  return `The model has no stiffness against ${problem.describe(unknown)}, so it is a mechanism. Hold that motion with a support, or stiffen the model there.`
}

const stalled = ({ point }: ConvergedPoint, reason: string): string =>
  `No step beyond λ = ${figure(lambdaOf(point.state))} succeeded: ${reason}. Allow more iterations, loosen the tolerance or try another solver.`

const insideOut = ({ point }: ConvergedPoint, cell: number): string =>
  `Beyond λ = ${figure(lambdaOf(point.state))}, cell ${cell} turns inside out. Lower the target, or spread the load there. Large strains also need material.rubber.`

const atLimitPoint = (state: State, { plasticity }: Problem): string =>
  `λ = ${figure(lambdaOf(state))} is ${plasticity?.strain() ? 'the collapse load, ' : ''}a limit point, which load control cannot pass. Set control to arc-length.`
