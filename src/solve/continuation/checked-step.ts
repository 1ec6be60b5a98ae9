import { inertiaTest } from '../eigen/inertia'
import type { StabilityTest } from '../eigen/stability-test'
import { fixedLoad, lambdaOf, loadFactor } from '../load-factor'
import type { Residual } from '../nonlinear/correct'
import type { State } from '../problem'
import { Tangent } from '../tangent'
import type { Point } from '../workspace'
import { slopeAt } from './arc'
import { CriticalPointSearch, type Change } from './critical/survey'
import { directionAt } from './direction'
import { land } from './land'
import type { PathContext, Piece, Stall, ConvergedPoint, Stepper, Step } from './method'

/** What is watched along a path, as it stands at the start of a step. */
export interface Watch {
  readonly test?: StabilityTest
  /** The count of unstable modes, if there is a test. */
  readonly unstable?: number
  /** How many critical points may still be located. */
  readonly budget: number
  /** How many crossings of the target are still to be passed. */
  readonly crossings: number
}

/** A step as far as the target, with its critical points. */
export interface CheckedStep {
  readonly pieces: readonly Piece[]
  readonly end: Point
  readonly residuals: readonly Residual[]
  /** Where the next step starts. Missing if this one ends on the target. */
  readonly next?: ConvergedPoint
  /** Whether it has been cut short where the first point yields. */
  readonly yields?: boolean
  readonly changes: readonly Change[]
  /** Whether some changes of stability were counted and not located. */
  readonly overwhelmed: boolean
  readonly watch: Watch
}

/** Locating a point by halving the step costs as much as this many on a smooth path. */
const ROUGH_COST = 4
const JUMPED: Stall = { stalled: 'the step jumps to another branch' }

/** Makes a step, and shortens it until it stays on its branch and lands on any target that it contains. */
export function checkedStep(
  context: PathContext,
  stepper: Stepper,
  from: ConvergedPoint,
  watch: Watch,
): CheckedStep | Stall {
  let attempt = stepper.advance(from, watch.crossings > 0)
  for (let first = true; !('stalled' in attempt); first = false) {
    const step = check(context, stepper, from, attempt, watch, first)
    if (!('stalled' in step)) return step
    attempt.end.tangent.release()
    attempt = attempt.shorter() ?? step
  }
  return attempt
}

function check(
  context: PathContext,
  stepper: Stepper,
  from: ConvergedPoint,
  attempt: Step,
  watch: Watch,
  first: boolean,
): CheckedStep | Stall {
  const { workspace, origin } = context
  const { test, unstable = 0, budget } = watch
  const obstruction = workspace.problem.obstruction?.(from.point.state, attempt.end.point.state)
  if (obstruction) return { stalled: obstruction }
  const isSmooth = workspace.problem.expand !== undefined
  if (!test && isSmooth && hasJumped(context, stepper, from, attempt)) return JUMPED
  const elastic = upToYield(context, stepper, from, attempt)
  if ('stalled' in elastic) return elastic
  const reached = walk(context, stepper, from, elastic, watch.crossings)
  if ('stalled' in reached) return reached
  const walked = { ...reached, yields: elastic !== attempt && reached.next !== undefined }
  const { pieces, end, next, crossings } = walked

  // Factors take most of a run's memory. Should a shorter step need these again, they are computed again.
  if (stepper.matrix !== 'prediction' && (from.tangent !== origin || stepper.matrix !== 'origin'))
    from.tangent.release()
  if (next && first && !continues(context, stepper, next)) return { stalled: 'the step ends too near a critical point' }
  if (!test) return { ...walked, changes: [], overwhelmed: false, watch: { ...watch, crossings } }

  // Factors that the next step needs anyway count as the path's.
  next?.tangent.prepare()
  const tangent = next?.tangent ?? new Tangent(workspace, end.state)
  const last = workspace.aside(() => test.unstable(tangent))
  const release = (): void => void (next || tangent.release())
  if (isSmooth) release()
  const survey = workspace.aside(() =>
    isSmooth
      ? new CriticalPointSearch(context, stepper, from, pieces, test, budget).run(unstable, last)
      : roughSurvey({ ...attempt, pieces }, tangent, { test, unstable, budget }, last),
  )
  release()
  if (survey.jumped) return JUMPED
  const { changes, overwhelmed } = survey
  const located = changes.filter(({ found }) => found).length * (isSmooth ? 1 : ROUGH_COST)
  return { ...walked, changes, overwhelmed, watch: { test, unstable: last, budget: budget - located, crossings } }
}

/** While the materials are taken as elastic, a step ends where the first point yields. */
function upToYield(context: PathContext, stepper: Stepper, from: ConvergedPoint, attempt: Step): Step | Stall {
  const { workspace } = context
  const { plasticity } = workspace.problem
  if (plasticity?.law !== 'elastic' || attempt.pieces.every(({ end }) => plasticity.yieldRatio(end) < 1)) return attempt
  const goal = { name: 'The stress', measure: { value: plasticity.yieldRatio }, target: 1 }
  const walked = walk({ ...context, goal }, stepper, from, attempt, 0)
  if ('stalled' in walked) return walked
  if (walked.next) return { stalled: 'the point of first yield was not found' }
  attempt.end.tangent.release()
  const { pieces, end: point, residuals } = walked
  const { arc, to } = pieces[pieces.length - 1]
  return {
    ...attempt,
    pieces,
    residuals,
    end: { point, tangent: new Tangent(workspace, point.state), heading: slopeAt(arc, to) },
  }
}

/**
 * Where the tangent jumps, no margin passes through zero. So the step is halved until a loss of stability can be put at
 * its end. That also takes back a step that has left an imperfect path for an unstable one.
 */
function roughSurvey(
  { pieces, isShort, end }: Step,
  tangent: Tangent,
  { test, unstable, budget }: Required<Omit<Watch, 'crossings'>>,
  last: number,
): Pick<CriticalPointSearch, 'changes' | 'jumped' | 'overwhelmed'> {
  const lost = last - unstable - (pieces.length - 1)
  const change = { place: pieces.length > 1 && lost <= 0 ? 1 : pieces.length, unstable: last }
  if (lost <= 0 || budget <= 0)
    return { changes: last === unstable ? [] : [change], jumped: false, overwhelmed: lost > 0 }
  if (!isShort) return { changes: [], jumped: true, overwhelmed: false }
  const found = {
    kind: 'bifurcation',
    modes: test.neutralModes(tangent, lost),
    state: tangent.state,
    heading: end.heading,
  } as const
  return { changes: [{ ...change, found }], jumped: false, overwhelmed: false }
}

/** Right beside a critical point, the errors of a state can turn its tangent towards another branch, or against the load. */
function continues({ workspace }: PathContext, { slopeTolerance }: Stepper, end: ConvergedPoint): boolean {
  const direction = directionAt(workspace, end)
  return workspace.angle(direction, end.heading) <= slopeTolerance && lambdaOf(direction) * lambdaOf(end.heading) >= 0
}

/** Where stability is not watched, the factors at the two ends of a corrected step still show what lies between. */
function hasJumped(context: PathContext, stepper: Stepper, from: ConvergedPoint, { pieces, end }: Step): boolean {
  const { workspace } = context
  if (workspace.reuse || pieces.every(({ exact }) => exact)) return false
  const test = inertiaTest()
  const [first, last] = [from, end].map(({ tangent }) => test.unstable(tangent))
  if (Math.abs(last - first) === pieces.length - 1) return false
  return workspace.aside(() => new CriticalPointSearch(context, stepper, from, pieces, test, 1).run(first, last).jumped)
}

/** Goes through the pieces of a step as far as the target, past so many `crossings` of it. */
function walk(
  context: PathContext,
  stepper: Stepper,
  from: ConvergedPoint,
  { pieces, end, residuals }: Step,
  crossings: number,
): (Pick<CheckedStep, 'pieces' | 'end' | 'residuals' | 'next'> & { crossings: number }) | Stall {
  const { measure, target } = context.goal
  for (const [index, piece] of pieces.entries()) {
    const start: State = pieces[index - 1]?.end ?? from.point.state
    if (crossings > 0) {
      const [before, after] = [start, piece.end].map((state) => measure.value(state) - target)
      if (after !== 0 && before * after <= 0) crossings--
      continue
    }
    const landing = land(context, stepper, from, start, piece)
    if (!landing) continue
    const { t, failure } = landing
    const point = measure === loadFactor ? onLoad(context, stepper, from, landing.point) : landing.point
    if (failure || !point) return { stalled: failure ?? 'the point on the target is not in equilibrium' }
    return {
      pieces: [...pieces.slice(0, index), { ...piece, to: t, end: point.state }],
      end: point,
      residuals: landing.residuals.length > 1 || piece.exact ? landing.residuals : residuals,
      crossings,
    }
  }
  return { pieces, end: end.point, residuals, next: end, crossings }
}

/** The point with exactly the target's λ, which it misses by rounding or by the tolerance. */
function onLoad({ goal }: PathContext, stepper: Stepper, from: ConvergedPoint, { state }: Point): Point | undefined {
  const { point, failure } = stepper.settle(state.with(-1, goal.target), fixedLoad, from)
  return failure ? undefined : point
}
