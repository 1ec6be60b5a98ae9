import { scale } from '../../linalg/vector'
import { negativesOf } from '../eigen/inertia'
import { figure, fixedLoad, lambdaOf } from '../load-factor'
import { correct, type Correction } from '../nonlinear/correct'
import type { CorrectorSettings, MatrixChoice } from '../nonlinear/corrector'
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
  type PathContext,
  type PathMethod,
  type Piece,
  type Stall,
  type ConvergedPoint,
  type Stepper,
  type Step,
} from './method'
import { bendingLength, pathSeries } from './series/path-series'
import { longestStep, type Reach, type Summation } from './step-length'

export interface AnmOptions extends Summation {
  readonly order: number
  readonly parameter?: PathParameter
  /** Brings the ends of steps, limit points and the target to its own tolerance. */
  readonly correctorSettings?: CorrectorSettings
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
  return (context) => new AnmStepper(context, options)
}

/** A length to scale the first series by. */
export function firstLength(context: PathContext, { tangent, point }: ConvergedPoint, direction: State): number {
  const unitLoad = 1 / Math.abs(lambdaOf(direction))
  const bending = bendingLength(context.workspace, tangent, direction)
  if (Number.isFinite(bending)) return bending
  const distance = distanceToGoal(context, point.state, direction, unitLoad)
  return Number.isFinite(distance) ? distance : unitLoad
}

class AnmStepper implements Stepper {
  readonly tolerance: number
  readonly solveTolerance: number
  readonly slopeTolerance: number
  readonly matrix: MatrixChoice
  readonly needsSeries = true
  private step = 0
  private longest = 0
  private leapt = false
  /** How many more leaps may fail before the steps grow again. What shortens them is then a feature of the model. */
  private leaps = LEAPS

  constructor(
    private readonly context: PathContext,
    private readonly options: AnmOptions,
  ) {
    this.tolerance = options.correctorSettings?.tolerance ?? options.tolerance
    this.solveTolerance = options.tolerance / 10
    this.matrix = this.correctorSettings.corrector.matrix
    this.slopeTolerance = 0.03 + 100 * options.tolerance
  }

  settle(state: State, constraint: Constraint, from: ConvergedPoint): Correction {
    const { workspace, origin } = this.context
    const { correctorSettings } = this.options
    const point = correctorSettings ? undefined : workspace.evaluate(state)
    // A point within a leap lies on no series, and needs correcting.
    if (!point || (this.leapt && !isBalanced(point, this.tolerance))) {
      return correct(workspace, this.correctorSettings, { state, constraint, origin, prediction: from.tangent })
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
  refresh(from: ConvergedPoint): ConvergedPoint {
    const { workspace, origin } = this.context
    const { point, tangent } = from
    if (point.error < 10 * point.noise) return from
    const constraint = constraintOf(workspace, 'arc-length', from.heading)
    const error = workspace.length(tangent.cancel(point.residual, constraint))
    if (!(error > MAGNIFIED * this.options.tolerance * this.step)) return from
    const corrector = {
      corrector: { ...newton, matrix: 'prediction' },
      tolerance: 1e-6 * point.error,
      maxIterations: 4,
    } as const
    const exact = correct(workspace, corrector, { state: point.state, constraint, origin, prediction: tangent }).point
    if (!(exact.error < point.error / 10)) return from
    tangent.release()
    return { ...from, point: exact, tangent: new Tangent(workspace, exact.state) }
  }

  advance(from: ConvergedPoint, passesTarget: boolean = false): Step | Stall {
    const { workspace } = this.context
    const { order, parameter = 'arc-length' } = this.options
    const direction = directionAt(workspace, from)
    const control = controlAt(this.context, direction)
    if ((control === 'load' || parameter === 'load') && lambdaOf(direction) * lambdaOf(from.heading) < 0)
      return { stalled: 'the load turns back' }
    const constraint = control === 'load' ? fixedLoad : parameterOf(workspace, parameter, direction, from.tangent)
    // What passes for rounding may be a true residual, and the allowance for that shrinks as a material yields.
    const drift =
      from.point.error > Math.min(from.point.noise, this.options.tolerance) ? from.point.residual : undefined
    const unit = (this.step ||= firstLength(this.context, from, direction))
    const first = scale(direction.slice(), unit)
    const series = pathSeries(workspace, { tangent: from.tangent, first, constraint, order, drift })
    const reach = longestStep(workspace, from.point, series, this.options)
    // A step that ended on a crossing which is to be passed would leave the next one to cross it again.
    const crossing =
      reach && !passesTarget ? firstCrossing({ arc: reach.arc, from: 0, to: reach.t }, this.context.goal) : undefined
    const alongSeries = (): Step | Stall => this.alongSeries(from, control, unit, reach, crossing)

    if (reach && reach.t > 1) this.leaps = LEAPS
    const isHeldUp = (reach?.t ?? 0) < SHRINKING && crossing === undefined
    const leapt = isHeldUp && this.leaps > 0 ? this.leapOver(from, series.terms) : undefined
    if (!leapt) return alongSeries()
    this.leapt = true
    this.leaps = LEAPS
    const shorter = (): Step | undefined => {
      this.leaps = 0
      return succeeded(alongSeries())
    }
    return { ...leapt, shorter }
  }

  /** `unit` is the length that t = 1 stands for, and `crossing` the t of the target. */
  private alongSeries(
    from: ConvergedPoint,
    control: Control,
    unit: number,
    reach?: Reach,
    crossing?: number,
  ): Step | Stall {
    const tooShort = { stalled: 'the steps have become too short' }
    this.leapt = false
    if (!reach) return tooShort
    // The step goes no further than the target, so that no work is spent beyond it.
    const most = Math.min(reach.t, (crossing ?? Infinity) * (1 + 1e-6))
    const { longest } = this
    if (crossing === undefined && most * unit < SHORTEST * longest) return tooShort

    // A shorter step on the same series needs no new terms.
    const stepTo = (t: number): Step | Stall => {
      const outcome = this.stepAlong(from, control, { arc: reach.arc, from: 0, to: t })
      if ('stalled' in outcome) return t > most / 50 ? stepTo(t / 2) : outcome
      this.step = unit * t
      this.longest = Math.max(longest, this.step)
      // At first only a little shorter, which leaves a bifurcation at the end within a leap.
      const shorter = t === most ? 0.9 * t : t / 2
      return { ...outcome, shorter: () => (t > most / 50 ? succeeded(stepTo(shorter)) : undefined) }
    }
    return stepTo(most)
  }

  private get correctorSettings(): CorrectorSettings {
    return this.options.correctorSettings ?? { corrector: newton, tolerance: this.tolerance, maxIterations: 20 }
  }

  /**
   * At a bifurcation the errors so far act as an imperfection. They give the series a weak pole there (Cochelin and
   * Medale 2013), so steps shrink towards it and would then turn onto the other branch. One Newton step goes past it,
   * and is checked like any other for having left a truly imperfect path.
   */
  private leapOver(from: ConvergedPoint, terms: readonly State[]): Step | undefined {
    const pole = weakPole(this.context.workspace, terms)
    if (!pole) return undefined
    this.leaps--
    // The pole's share of the prediction grows with the length of the leap.
    const length = Math.max(2 * pole.t, Math.min(SHRINKING, (0.03 * pole.t) / pole.strength)) * this.step
    const attempt = succeeded(leap(this.context, this.correctorSettings, from, length))
    if (!attempt) return undefined
    const [before, after] = [from, attempt.end].map(({ tangent }) => negativesOf(tangent.factors))
    if (before === undefined || before !== after || attempt.pieces.length > 1) return attempt
    // It was no bifurcation but a fine feature of the model, such as a contact closing.
    attempt.end.tangent.release()
    return undefined
  }

  private stepAlong(from: ConvergedPoint, control: Control, span: Span): Omit<Step, 'shorter'> | Stall {
    const { workspace } = this.context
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
