import { scale } from '../../linalg/vector'
import { correct, type Correction } from '../correctors/correct'
import type { Corrector, MatrixChoice } from '../correctors/corrector'
import { newton } from '../correctors/newton'
import { figure, fixedLoad, lambdaOf } from '../load-factor'
import type { Constraint, State } from '../problem'
import { bendingLength, pathSeries } from '../series/path-series'
import { Tangent } from '../tangent'
import { isBalanced } from '../workspace'
import { firstCrossing, slopeAt, stateAt, turningPoints, type Span } from './arc'
import { constraintOf, directionAt, distanceToGoal, parameterOf, type PathParameter } from './direction'
import { leap } from './incremental'
import type { Course, PathMethod, Piece, Stall, Station, Stepper, Stride } from './method'
import { longestStep, type Summation } from './step-length'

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
/** A singularity below this many tolerances, beside the step before, is no part of the model. */
const FAINT = 100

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
  readonly matrix: MatrixChoice
  private step = 0
  private longest = 0
  private leapt = false
  private faint: number

  constructor(
    private readonly course: Course,
    private readonly options: AnmOptions,
  ) {
    this.tolerance = options.corrector?.tolerance ?? options.tolerance
    this.solveTolerance = options.tolerance / 10
    this.matrix = this.corrector.scheme.matrix
    this.faint = Math.min(1e-5, FAINT * options.tolerance)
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

  advance(from: Station): Stride | Stall {
    const { workspace, control, goal } = this.course
    const { order, parameter = 'arc-length' } = this.options
    const direction = directionAt(workspace, from)
    if ((control === 'load' || parameter === 'load') && lambdaOf(direction) * lambdaOf(from.heading) < 0)
      return { stalled: 'the load turns back' }
    const constraint = control === 'load' ? fixedLoad : parameterOf(workspace, parameter, direction, from.tangent)
    const drift = from.point.error > from.point.noise ? from.point.residual : undefined
    this.step ||= firstLength(this.course, from, direction)
    const first = scale(direction.slice(), this.step)
    const series = pathSeries(workspace, { tangent: from.tangent, first, constraint, order, drift })
    const reach = longestStep(workspace, from.point, series, this.options)

    const leapt = (reach?.t ?? 0) < SHRINKING ? this.leapOver(from, series.terms) : undefined
    this.leapt = leapt !== undefined
    if (leapt) return leapt

    let outcome: Stride | Stall = { stalled: 'the steps have become too short' }
    if (!reach) return outcome
    // The step goes no further than the target, so that no work is spent beyond it.
    const crossing = firstCrossing({ arc: reach.arc, from: 0, to: reach.t }, goal)
    const longest = Math.min(reach.t, (crossing ?? Infinity) * (1 + 1e-6))
    if (crossing === undefined && longest * this.step < SHORTEST * this.longest) return outcome
    // A shorter step on the same series needs no new terms.
    for (let t = longest; t > longest / 100; t /= 2) {
      outcome = this.stride(from, { arc: reach.arc, from: 0, to: t })
      if ('stalled' in outcome) continue
      this.step *= t
      this.longest = Math.max(this.longest, this.step)
      break
    }
    return outcome
  }

  private get corrector(): Corrector {
    return this.options.corrector ?? { scheme: newton, tolerance: this.tolerance, maxIterations: 20 }
  }

  /**
   * At a bifurcation the errors so far act as an imperfection. It limits the series' radius of convergence, so steps
   * shrink towards it and then turn onto the other branch. If what limits it is too faint to be anything but error, one
   * Newton step goes past it.
   */
  private leapOver(from: Station, terms: readonly State[]): Stride | undefined {
    const n = terms.length
    if (n < 6) return undefined
    const [first, earlier, last] = [terms[0], terms[n - 3], terms[n - 1]].map((term) =>
      this.course.workspace.length(term),
    )
    const radius = Math.sqrt(earlier / last)
    if (!(radius < 1 && last * radius ** n < this.faint * first)) return undefined
    const stride = leap(this.course, this.corrector, from, Math.max(2 * radius, SHRINKING) * this.step)
    if ('stalled' in stride) return undefined
    const before = from.tangent.factors.negativePivots
    if (before === undefined || stride.end.tangent.factors.negativePivots !== before) return stride
    // It was no bifurcation but a fine feature of the model, such as a contact closing.
    stride.end.tangent.release()
    this.faint /= 1000
    return undefined
  }

  private stride(from: Station, span: Span): Stride | Stall {
    const { workspace, control } = this.course
    const { arc } = span
    const pieces: Piece[] = []
    const cut = (to: number, kind: typeof control): Correction => {
      const correction = this.settle(stateAt(arc, to), constraintOf(workspace, kind, slopeAt(arc, to)), from)
      pieces.push({ arc, from: pieces.at(-1)?.to ?? 0, to, end: correction.point.state, exact: true })
      return correction
    }
    for (const t of turningPoints(span, lambdaOf)) {
      const { failure } = cut(t, 'arc-length')
      if (failure) return { stalled: failure }
    }
    const { point, residuals, failure } = cut(span.to, control)
    if (failure) return { stalled: failure }
    const end = { point, tangent: new Tangent(workspace, point.state), heading: slopeAt(arc, span.to) }
    return { pieces, end, residuals }
  }
}
