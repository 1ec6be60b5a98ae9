import { scale } from '../../linalg/vector'
import { correct, type Correction } from '../correctors/correct'
import type { Corrector } from '../correctors/corrector'
import { figure, lambdaOf } from '../load-factor'
import type { Constraint, State } from '../problem'
import { bendingLength, pathSeries } from '../series/path-series'
import { Tangent } from '../tangent'
import { isBalanced } from '../workspace'
import { firstCrossing, slopeAt, stateAt, turningPoints, type Span } from './arc'
import { constraintOf, directionAt, distanceToGoal } from './direction'
import type { Course, PathMethod, Piece, Stall, Station, Stepper, Stride } from './method'
import { longestStep, type Representation } from './step-length'

export interface AnmOptions {
  readonly order: number
  readonly tolerance: number
  readonly representation: Representation
  /** Brings the ends of steps, limit points and the target to its own tolerance. */
  readonly corrector?: Corrector
}

/** The shortest step, as a share of the longest. */
const SHORTEST = 1e-9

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
  private step = 0
  private longest = 0

  constructor(
    private readonly course: Course,
    private readonly options: AnmOptions,
  ) {
    this.tolerance = options.corrector?.tolerance ?? options.tolerance
  }

  settle(state: State, constraint: Constraint, from: Station): Correction {
    const { workspace, origin } = this.course
    const { corrector } = this.options
    if (corrector) return correct(workspace, corrector, { state, constraint, origin, prediction: from.tangent })
    const point = workspace.evaluate(state)
    const failure = isBalanced(point, this.tolerance)
      ? undefined
      : `the series left a residual of ${figure(point.error)}`
    return { point, residuals: [{ error: point.error, ...workspace.stamp() }], failure }
  }

  advance(from: Station): Stride | Stall {
    const { workspace, control, goal } = this.course
    const { order, representation, tolerance } = this.options
    const direction = directionAt(workspace, from)
    const constraint = constraintOf(workspace, control, direction)
    const drift = from.point.error > from.point.noise ? from.point.residual : undefined
    this.step ||= firstLength(this.course, from, direction)
    const first = scale(direction.slice(), this.step)
    const series = pathSeries(workspace, { tangent: from.tangent, first, constraint, order, drift })
    const reach = longestStep(workspace, from.point, series, representation, tolerance)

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
