import { scale } from '../../linalg/vector'
import type { Residual } from '../correctors/correct'
import { figure, lambdaOf, loadFactor } from '../load-factor'
import type { State } from '../problem'
import { Tangent } from '../tangent'
import type { Point, Workspace } from '../workspace'
import { stateAt, type Goal } from './arc'
import { land } from './land'
import type { Control, Course, PathMethod, Station, Stepper, Stride } from './method'
import { evenGrid } from './roots'

export interface PathOptions {
  readonly goal: Goal
  readonly control: Control
  readonly maxSteps: number
  /** Whether to watch the count of unstable modes, which costs a factorisation at the last point. */
  readonly stability: boolean
}

export interface Step {
  /** Equilibrium states, dense enough to draw. The last is the end of the step. */
  readonly states: Iterable<State>
  readonly limits: readonly State[]
  readonly end: Point
  readonly residuals: readonly Residual[]
  /** Set when the count of unstable modes changed by more than the limit points explain. */
  readonly bifurcated?: boolean
}

export interface Ending {
  /** The last equilibrium point. */
  readonly point: Point
  /** Why it is not on the target: a sentence or two, with the remedy. */
  readonly failure?: string
}

/** Points drawn per piece of an exact arc. */
const SAMPLES = 24

/** Follows the path from the equilibrium state `start` to the first crossing of the target, and yields each step. */
export function* followPath(
  workspace: Workspace,
  method: PathMethod,
  start: State,
  options: PathOptions,
): Generator<Step, Ending> {
  const { goal, control, maxSteps, stability } = options
  const point = workspace.evaluate(start)
  if (goal.measure.value(start) === goal.target) return { point }
  const origin = new Tangent(workspace, start)
  const { singularAt } = origin.factors
  if (singularAt !== undefined) return { point, failure: singular(workspace, singularAt) }

  workspace.beginPath(origin.response)
  workspace.accept(point, start)
  const course: Course = { workspace, origin, goal, control }
  const stepper = method(course)
  const backwards = goal.measure === loadFactor && goal.target < lambdaOf(start)
  let from: Station = { point, tangent: origin, heading: scale(origin.response.slice(), backwards ? -1 : 1) }

  for (let count = 0; count < maxSteps; count++) {
    workspace.nearby = from.tangent.linearization
    const stride = stepper.advance(from)
    if ('stalled' in stride) return { point: from.point, failure: stalled(course, from, stride.stalled) }
    const { step, arrived, failure } = walk(course, stepper, from, stride)
    if (failure) return { point: from.point, failure: stalled(course, from, failure) }

    const tangent = arrived ? new Tangent(workspace, step.end.state) : stride.end.tangent
    const bifurcated = stability && hasBifurcated(from.tangent, tangent, step.limits.length)
    if (from.tangent !== origin) from.tangent.release()
    workspace.accept(step.end, start)
    workspace.work.steps++
    yield { ...step, bifurcated }
    if (arrived) return { point: step.end }
    from = stride.end
    if (!(workspace.length(from.point.state) < 1e60)) break
  }
  return { point: from.point, failure: outOfSteps(goal, start, from.point.state, maxSteps) }
}

/** Goes through the pieces of a stride, as far as the target. */
function walk(
  course: Course,
  stepper: Stepper,
  from: Station,
  { pieces, end, residuals }: Stride,
): { step: Step; arrived: boolean; failure?: string } {
  const passed = []
  let start = from.point.state
  for (const piece of pieces) {
    const limits = passed.map((before) => before.end)
    const landing = land(course, stepper, from, start, piece)
    if (landing) {
      const { point, t, failure } = landing
      if (course.goal.measure === loadFactor) point.state[point.state.length - 1] = course.goal.target
      const states = statesOf([...passed, { ...piece, to: t, end: point.state }])
      const shown = landing.residuals.length > 1 || piece.exact ? landing.residuals : residuals
      return { step: { states, limits, end: point, residuals: shown }, arrived: true, failure }
    }
    passed.push(piece)
    start = piece.end
  }
  const limits = pieces.slice(0, -1).map((piece) => piece.end)
  return { step: { states: statesOf(pieces), limits, end: end.point, residuals }, arrived: false }
}

function* statesOf(pieces: Stride['pieces']): Generator<State> {
  for (const { arc, from, to, end, exact } of pieces) {
    if (exact) for (const t of evenGrid(from, to, SAMPLES).slice(1, -1)) yield stateAt(arc, t)
    yield end
  }
}

/** Each limit point changes the count of negative eigenvalues by one. */
function hasBifurcated(before: Tangent, after: Tangent, limits: number): boolean {
  const first = before.factors.negativePivots
  const second = first === undefined ? undefined : after.factors.negativePivots
  if (first === undefined || second === undefined) return false
  const change = Math.abs(second - first)
  return change > limits || (limits - change) % 2 === 1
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
  const remedy =
    (last - first) * (target - first) > 0 ? 'Raise maxSteps.' : 'Check the sign of the target and of the load.'
  return `${name} reached ${figure(last)}, not the target ${figure(target)}, within ${maxSteps} steps. ${remedy}`
}
