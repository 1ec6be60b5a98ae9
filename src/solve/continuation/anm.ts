import { scale } from '../../linalg/vector'
import { negativesOf } from '../eigen/inertia'
import { figure, fixedLoad, lambdaOf } from '../load-factor'
import { correct, type Correction } from '../nonlinear/correct'
import type { Corrector, MatrixChoice } from '../nonlinear/corrector'
import { newton } from '../nonlinear/newton'
import type { Constraint, State } from '../problem'
import { Tangent } from '../tangent'
import { isBalanced, type Workspace } from '../workspace'
import { firstCrossing, slopeAt, stateAt, turningPoints, type Span } from './arc'
import { constraintOf, controlAt, directionAt, distanceToGoal, parameterOf, type PathParameter } from './direction'
import { leap } from './incremental'
import {
  succeeded,
  type Control,
  type Course,
  type PathMethod,
  type Piece,
  type Stall,
  type Station,
  type Stepper,
  type Stride,
} from './method'
import { bendingLength, pathSeries } from './series/path-series'
import { longestStep, type Reach, type Summation } from './step-length'

export interface AnmOptions extends Summation {
  readonly order: number
  readonly parameter?: PathParameter
  /** Brings the ends of steps, limit points and the target to its own tolerance. */
  readonly corrector?: Corrector
}

/** The shortest step, as a share of the longest. */
const SHORTEST = 1e-9

/** A step this much shorter than the one before may be closing in on a bifurcation. */
const SHRINKING = 0.5
/** An error of the state of this many tolerances, beside the length of a step, is corrected. */
const MAGNIFIED = 100
/** How many leaps are tried at one place. */
const LEAPS = 2
/** A pole that turns the path by less than the first angle is weak. So is one below the second, if it alone limits the series. */
const [WEAK, WEAK_IF_PURE] = [1e-3, 0.1]

/** The asymptotic numerical method: each step is one factorisation, and a formula for a piece of the path. */
export function anm(options: AnmOptions): PathMethod {
  return (course) => new AnmStepper(course, options)
}

/** A length to scale the first series by. */
export function firstLength(course: Course, { tangent, point }: Station, direction: State): number {
  const unitLoad = 1 / Math.abs(lambdaOf(direction))
  const bending = bendingLength(course.workspace, tangent, direction)
  if (Number.isFinite(bending)) return bending
  const distance = distanceToGoal(course, point.state, direction, unitLoad)
  return Number.isFinite(distance) ? distance : unitLoad
}

class AnmStepper implements Stepper {
  readonly tolerance: number
  readonly solveTolerance: number
  readonly slopeTolerance: number
  readonly matrix: MatrixChoice
  private step = 0
  private longest = 0
  private leapt = false
  /** How many more leaps may fail before the steps grow again. What shortens them is then a feature of the model. */
  private leaps = LEAPS

  constructor(
    private readonly course: Course,
    private readonly options: AnmOptions,
  ) {
    this.tolerance = options.corrector?.tolerance ?? options.tolerance
    this.solveTolerance = options.tolerance / 10
    this.matrix = this.corrector.scheme.matrix
    this.slopeTolerance = 0.03 + 100 * options.tolerance
  }

  settle(state: State, constraint: Constraint, from: Station): Correction {
    const { workspace, origin } = this.course
    const { corrector } = this.options
    const point = corrector ? undefined : workspace.evaluate(state)
    // A point within a leap lies on no series, and needs correcting.
    if (!point || (this.leapt && !isBalanced(point, this.tolerance))) {
      return correct(workspace, this.corrector, { state, constraint, origin, prediction: from.tangent })
    }
    const failure = isBalanced(point, this.tolerance)
      ? undefined
      : `the series left a residual of ${figure(point.error)}`
    return { point, residuals: [{ error: point.error, ...workspace.stamp() }], failure }
  }

  /**
   * Near a bifurcation a residual within the tolerance can stand for a large error along the critical mode. The next
   * series would take that for an imperfection, and turn onto the other branch.
   */
  refresh(from: Station): Station {
    const { workspace, origin } = this.course
    const { point, tangent } = from
    if (point.error < 10 * point.noise) return from
    const constraint = constraintOf(workspace, 'arc-length', from.heading)
    const error = workspace.length(tangent.cancel(point.residual, constraint))
    if (!(error > MAGNIFIED * this.options.tolerance * this.step)) return from
    const corrector = {
      scheme: { ...newton, matrix: 'prediction' },
      tolerance: 1e-6 * point.error,
      maxIterations: 4,
    } as const
    const exact = correct(workspace, corrector, { state: point.state, constraint, origin, prediction: tangent }).point
    if (!(exact.error < point.error / 10)) return from
    tangent.release()
    return { ...from, point: exact, tangent: new Tangent(workspace, exact.state) }
  }

  advance(from: Station): Stride | Stall {
    const { workspace } = this.course
    const { order, parameter = 'arc-length' } = this.options
    const direction = directionAt(workspace, from)
    const control = controlAt(this.course, direction)
    if ((control === 'load' || parameter === 'load') && lambdaOf(direction) * lambdaOf(from.heading) < 0)
      return { stalled: 'the load turns back' }
    const constraint = control === 'load' ? fixedLoad : parameterOf(workspace, parameter, direction, from.tangent)
    const drift = from.point.error > from.point.noise ? from.point.residual : undefined
    const unit = (this.step ||= firstLength(this.course, from, direction))
    const first = scale(direction.slice(), unit)
    const series = pathSeries(workspace, { tangent: from.tangent, first, constraint, order, drift })
    const reach = longestStep(workspace, from.point, series, this.options)
    const crossing = reach && firstCrossing({ arc: reach.arc, from: 0, to: reach.t }, this.course.goal)
    const alongSeries = (): Stride | Stall => this.alongSeries(from, control, unit, reach, crossing)

    if (reach && reach.t > 1) this.leaps = LEAPS
    const isHeldUp = (reach?.t ?? 0) < SHRINKING && crossing === undefined
    const leapt = isHeldUp && this.leaps > 0 ? this.leapOver(from, series.terms) : undefined
    if (!leapt) return alongSeries()
    this.leapt = true
    this.leaps = LEAPS
    const shorter = (): Stride | undefined => {
      this.leaps = 0
      return succeeded(alongSeries())
    }
    return { ...leapt, shorter }
  }

  /** `unit` is the length that t = 1 stands for, and `crossing` the t of the target. */
  private alongSeries(from: Station, control: Control, unit: number, reach?: Reach, crossing?: number): Stride | Stall {
    const tooShort = { stalled: 'the steps have become too short' }
    this.leapt = false
    if (!reach) return tooShort
    // The step goes no further than the target, so that no work is spent beyond it.
    const most = Math.min(reach.t, (crossing ?? Infinity) * (1 + 1e-6))
    const { longest } = this
    if (crossing === undefined && most * unit < SHORTEST * longest) return tooShort

    // A shorter step on the same series needs no new terms.
    const strideTo = (t: number): Stride | Stall => {
      const outcome = this.stride(from, control, { arc: reach.arc, from: 0, to: t })
      if ('stalled' in outcome) return t > most / 50 ? strideTo(t / 2) : outcome
      this.step = unit * t
      this.longest = Math.max(longest, this.step)
      // At first only a little shorter, which leaves a bifurcation at the end within a leap.
      const shorter = t === most ? 0.9 * t : t / 2
      return { ...outcome, shorter: () => (t > most / 50 ? succeeded(strideTo(shorter)) : undefined) }
    }
    return strideTo(most)
  }

  private get corrector(): Corrector {
    return this.options.corrector ?? { scheme: newton, tolerance: this.tolerance, maxIterations: 20 }
  }

  /**
   * At a bifurcation the errors so far act as an imperfection. They give the series a weak pole there (Cochelin and
   * Medale 2013), so steps shrink towards it and would then turn onto the other branch. One Newton step goes past it,
   * and is checked like any other for having left a truly imperfect path.
   */
  private leapOver(from: Station, terms: readonly State[]): Stride | undefined {
    const pole = weakPole(this.course.workspace, terms)
    if (!pole) return undefined
    this.leaps--
    // The pole's share of the prediction grows with the length of the leap.
    const length = Math.max(2 * pole.t, Math.min(SHRINKING, (0.03 * pole.t) / pole.strength)) * this.step
    const stride = succeeded(leap(this.course, this.corrector, from, length))
    if (!stride) return undefined
    const [before, after] = [from, stride.end].map(({ tangent }) => negativesOf(tangent.factors))
    if (before === undefined || before !== after || stride.pieces.length > 1) return stride
    // It was no bifurcation but a fine feature of the model, such as a contact closing.
    stride.end.tangent.release()
    return undefined
  }

  private stride(from: Station, control: Control, span: Span): Omit<Stride, 'shorter'> | Stall {
    const { workspace } = this.course
    const { arc } = span
    const pieces: Piece[] = []
    const cut = (to: number, kind: Control): Correction => {
      const correction = this.settle(stateAt(arc, to), constraintOf(workspace, kind, slopeAt(arc, to)), from)
      pieces.push({ arc, from: pieces.at(-1)?.to ?? 0, to, end: correction.point.state, exact: true })
      return correction
    }
    // On a flat path, the fading of the start's residual can set off against the load. Its turning back is no limit point.
    const setsOffWrong = lambdaOf(slopeAt(arc, 0)) * lambdaOf(directionAt(workspace, from)) < 0
    for (const t of turningPoints(span, lambdaOf).slice(setsOffWrong ? 1 : 0)) {
      const { failure } = cut(t, 'arc-length')
      if (failure) return { stalled: failure }
    }
    const { point, residuals, failure } = cut(span.to, control)
    if (failure) return { stalled: failure }
    const end = { point, tangent: new Tangent(workspace, point.state), heading: slopeAt(arc, span.to) }
    return { pieces, end, residuals }
  }
}

/** Where the last terms put a real pole within one step ahead, if it is weak, and the angle by which it turns the path now. */
function weakPole(workspace: Workspace, terms: readonly State[]): { t: number; strength: number } | undefined {
  const n = terms.length
  if (n < 6) return undefined
  const [first, a, b, c] = [terms[0], ...terms.slice(-3)].map((term) => workspace.length(term))
  if (!(workspace.dot(terms[n - 1], terms[n - 2]) > 0.99 * b * c)) return undefined
  const t = Math.sqrt(a / c)
  const strength = (c * t ** (n - 1)) / first
  const isGeometric = Math.abs((a * c) / b ** 2 - 1) < 1e-3
  return t < 1 && strength < (isGeometric ? WEAK_IF_PURE : WEAK) ? { t, strength } : undefined
}
