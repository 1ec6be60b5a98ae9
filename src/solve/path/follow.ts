import { scale } from '../../linalg/vector'
import type { Residual } from '../correctors/correct'
import { figure, lambdaOf, loadFactor } from '../load-factor'
import type { State } from '../problem'
import { Survey } from '../stability/survey'
import type { StabilityTest } from '../stability/test'
import { Tangent } from '../tangent'
import type { Point, Workspace } from '../workspace'
import type { Goal } from './arc'
import { land } from './land'
import type { Control, Course, PathMethod, Station, Stepper, Stride } from './method'
import { waypoints, type Waypoint } from './waypoints'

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
  /** The way to set off, if not that of the load. */
  readonly heading?: State
}

export interface Step {
  /** Dense enough to draw. The last is the end of the step. */
  readonly waypoints: Iterable<Waypoint>
  readonly end: Point
  readonly residuals: readonly Residual[]
  /** The count of unstable modes at its start. */
  readonly unstableBefore?: number
  /** Whether some changes of stability in it were not located. */
  readonly overwhelmed?: boolean
}

export interface Ending {
  /** The last equilibrium point. */
  readonly point: Point
  /** Why it is not on the target: a sentence or two, with the remedy. */
  readonly failure?: string
}

/** How many critical points are located on one path, besides its limit points. Each costs about ten factorisations. */
const MOST_LOCATED = 12

/** Follows the path from the equilibrium state `start` to the target, and yields each step. */
export function* followPath(
  workspace: Workspace,
  method: PathMethod,
  start: State,
  options: PathOptions,
): Generator<Step, Ending> {
  const { goal, control, maxSteps, stability, crossing = 1 } = options
  const point = workspace.evaluate(start)
  if (goal.measure.value(start) === goal.target && crossing === 1) return { point }
  const origin = new Tangent(workspace, start)
  const { singularAt } = origin.factors
  if (singularAt !== undefined) return { point, failure: singular(workspace, singularAt) }

  workspace.beginPath(origin.response)
  workspace.accept(point, start)
  const course: Course = { workspace, origin, goal, control }
  const stepper = method(course)
  if (workspace.reuse) workspace.reuse.predictionTolerance = stepper.solveTolerance ?? Infinity
  workspace.enough = stepper.tolerance / 10
  const backwards = (goal.measure === loadFactor && goal.target < lambdaOf(start)) !== Boolean(options.reverse)
  let from: Station = {
    point,
    tangent: origin,
    heading: options.heading ?? scale(origin.response.slice(), backwards ? -1 : 1),
  }
  const test = stability?.(workspace)
  let unstable = test && workspace.aside(() => test.unstable(origin))
  let budget = MOST_LOCATED
  const passes = passer(goal, crossing - 1)

  for (let count = 0; count < maxSteps; count++) {
    workspace.nearby = from.tangent.linearization
    const stride = stepper.advance(from)
    if ('stalled' in stride) return { point: from.point, failure: stalled(course, from, stride.stalled) }
    const { pieces, end, residuals, arrived, failure } = walk(course, stepper, from, stride, passes)
    if (failure) return { point: from.point, failure: stalled(course, from, failure) }

    const spent = from.tangent !== origin || stepper.matrix !== 'origin'
    if (spent && stepper.matrix !== 'prediction') from.tangent.release()

    const unstableBefore = unstable
    let survey: Survey | undefined
    if (test) {
      // Factors that the next step needs anyway count as the path's.
      if (!arrived) stride.end.tangent.prepare()
      const [first, tangent] = [unstable ?? 0, arrived ? new Tangent(workspace, end.state) : stride.end.tangent]
      const last = (unstable = workspace.aside(() => test.unstable(tangent)))
      survey = workspace.aside(() => new Survey(course, stepper, from, pieces, test, budget).run(first, last))
      budget -= survey.changes.filter(({ found }) => found).length
    }
    if (spent) from.tangent.release()
    workspace.accept(end, start)
    workspace.work.steps++
    const { changes = [], overwhelmed } = survey ?? {}
    yield { waypoints: waypoints(pieces, changes, unstableBefore), end, residuals, unstableBefore, overwhelmed }
    if (arrived) return { point: end }
    from = stride.end
    if (!(workspace.length(from.point.state) < 1e60)) break
  }
  return { point: from.point, failure: outOfSteps(goal, start, from.point.state, maxSteps) }
}

/** Tells, for each piece of the path in turn, whether to go on whatever it holds, since `count` crossings come first. */
function passer({ measure, target }: Goal, count: number): (start: State, end: State) => boolean {
  return (start, end) => {
    if (count === 0) return false
    const [before, after] = [start, end].map((state) => measure.value(state) - target)
    if (after !== 0 && before * after <= 0) count--
    return true
  }
}

/** Goes through the pieces of a stride, as far as the target. */
function walk(
  course: Course,
  stepper: Stepper,
  from: Station,
  { pieces, end, residuals }: Stride,
  passes: (start: State, end: State) => boolean,
): Omit<Stride, 'end'> & { end: Point; arrived: boolean; failure?: string } {
  for (const [index, piece] of pieces.entries()) {
    const start = pieces[index - 1]?.end ?? from.point.state
    const landing = passes(start, piece.end) ? undefined : land(course, stepper, from, start, piece)
    if (!landing) continue
    const { point, t, failure } = landing
    if (course.goal.measure === loadFactor) point.state[point.state.length - 1] = course.goal.target
    return {
      pieces: [...pieces.slice(0, index), { ...piece, to: t, end: point.state }],
      end: point,
      residuals: landing.residuals.length > 1 || piece.exact ? landing.residuals : residuals,
      arrived: true,
      failure,
    }
  }
  return { pieces, end: end.point, residuals, arrived: false }
}

export function singular({ problem }: Workspace, unknown: number): string {
  return `The model has no stiffness against ${problem.describe(unknown)}. Hold that motion with a support.`
}

function stalled({ workspace, control }: Course, { point, heading }: Station, reason: string): string {
  const flat = workspace.angle(heading, heading.with(-1, 0)) < 0.05
  const place = `No step beyond λ = ${figure(lambdaOf(point.state))} succeeded`
  return control === 'load' && flat
    ? `${place}: this is a limit point, which load control cannot pass. Set control to arc-length.`
    : `${place}: ${reason}. Allow more iterations, loosen the tolerance or try another solver.`
}

function outOfSteps({ name, measure, target }: Goal, start: State, end: State, maxSteps: number): string {
  const [first, last] = [measure.value(start), measure.value(end)]
  if (Math.abs(last - first) <= 1e-9 * Math.abs(target - first)) {
    return `${name} never moved from ${figure(first)}. If the structure is perfect, add an imperfection or use analysis.branches.`
  }
  const remedy =
    (last - first) * (target - first) > 0 ? 'Raise maxSteps.' : 'Check the sign of the target and of the load.'
  return `${name} reached ${figure(last)}, not the target ${figure(target)}, within ${maxSteps} steps. ${remedy}`
}
