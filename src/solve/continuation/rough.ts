import { addScaled, difference, scale } from '../../linalg/vector'
import { lambdaOf } from '../load-factor'
import type { Correction, Residual } from '../nonlinear/correct'
import type { MatrixChoice } from '../nonlinear/corrector'
import type { Constraint, State } from '../problem'
import { Tangent } from '../tangent'
import { hermiteArc, rationalArc, stateAt } from './arc'
import { constraintOf, controlAt, directionAt, distanceToGoal } from './direction'
import {
  succeeded,
  type ConvergedPoint,
  type PathContext,
  type Piece,
  type Stall,
  type Step,
  type Stepper,
} from './method'
import { pathSeries } from './series/path-series'

/** The turn that a step aims at, in radians, and the most that it may have unless it is short. */
const [TURN, LARGEST_TURN] = [0.12, 0.3]
/** As shares of the way so far: the first step, the longest, and one that is short enough to stand for a corner. */
const [FIRST, LONGEST, CORNER] = [0.03, 0.15, 0.003]
const SHORTEST = 1e-8
/** A step this short fails because of a corner, and not of its length. */
const STUCK = 1e-4
/** A limit load is found to this share of itself, or to a tenth of the tolerance. */
const PEAK = 1e-5
/** Whoever asks for a tolerance looser than this gets longer steps too, by the factor that follows at most. */
const [FINE, COARSEST] = [1e-5, 4]

/** An equilibrium point at a distance along the step's first direction, with the unit tangent there. */
interface Sample extends ConvergedPoint {
  readonly length: number
  readonly residuals: readonly Residual[]
}

/**
 * Prediction and correction along a path that has corners, as one has wherever a point yields or unloads. The result
 * depends a little on the steps, because each is one backward Euler step of the materials, so they stay fairly short.
 */
export class RoughStepper implements Stepper {
  readonly tolerance: number
  readonly slopeTolerance = Infinity
  readonly matrix: MatrixChoice
  readonly settle: Stepper['settle']
  /** A factor on the lengths and turns of steps. */
  private readonly coarseness: number
  private step = 0
  /** What steps are measured against: the length of the path so far, or a part of what is to come. */
  private way = 0

  /** `corrector` lends its corrections. */
  constructor(
    private readonly context: PathContext,
    corrector: Stepper,
    private readonly maxIterations: number,
    private readonly order: number,
  ) {
    this.tolerance = corrector.tolerance
    this.coarseness = Math.max(1, Math.min(COARSEST, (this.tolerance / FINE) ** 0.2))
    this.matrix = corrector.matrix
    this.settle = corrector.settle.bind(corrector)
  }

  advance(from: ConvergedPoint): Step | Stall {
    const { workspace } = this.context
    const direction = directionAt(workspace, from)
    const unitLoad = 1 / Math.abs(lambdaOf(direction))
    const remaining = distanceToGoal(this.context, from.point.state, direction, this.step || FIRST * unitLoad)
    this.way ||= workspace.length(from.point.state) || (Number.isFinite(remaining) ? remaining : unitLoad) / 2
    const { way, coarseness } = this
    const [first, longest, corner] = [FIRST, LONGEST, CORNER].map((share) => share * coarseness * way)
    this.step ||= first
    const isLoadControl = controlAt(this.context, direction) === 'load'
    // A little past the target, so that the step is sure to contain it.
    const wanted = Math.min(this.step, longest, Math.max((isLoadControl ? 1 + 1e-9 : 1.2) * remaining, corner))
    const sampleAt = this.sampler(from, direction, wanted)

    const stepOf = (length: number): Step | Stall => {
      const isShort = length <= corner
      const outcome = this.attempt({ ...from, heading: direction, length: 0, residuals: [] }, sampleAt, length, isShort)
      const shorter = (): Step | Stall =>
        length > SHORTEST * way ? stepOf(length / 2) : { stalled: 'the steps have become too short' }
      if ('stalled' in outcome) return length > SHORTEST * way ? shorter() : outcome
      this.way = way + length
      this.step = length * outcome.growth
      return { ...outcome, isShort, shorter: () => succeeded(shorter()) }
    }
    return stepOf(wanted)
  }

  /** All samples of a step start from the same history, so trying one leaves no trace. */
  private sampler(from: ConvergedPoint, direction: State, unit: number): (length: number) => Sample | Stall {
    const { workspace } = this.context
    const constraint = constraintOf(workspace, controlAt(this.context, direction), direction)
    const first = scale(direction.slice(), unit)
    const request = { tangent: from.tangent, first, constraint, order: this.order, isFrozen: true }
    const terms = this.order > 1 ? pathSeries(workspace, request).terms : [first]
    const sizes = terms.map((term) => workspace.length(term))
    return (length) => {
      // Beside a mechanism the series reaches hardly any way, and its later terms do harm.
      const t = length / unit
      const growing = sizes.findIndex((size, k) => k > 0 && !(t * size < 0.3 * sizes[k - 1]))
      const trial = stateAt(rationalArc(from.point.state, growing < 0 ? terms : terms.slice(0, growing)), t)
      const plain = this.settle(trial, constraint, from)
      const isAtCorner = plain.failure && length < STUCK * this.way
      const { point, residuals, failure } = (isAtCorner && this.settleOpposite(trial, constraint, from)) || plain
      if (failure) return { stalled: failure }
      const end = {
        point,
        tangent: new Tangent(workspace, point.state),
        heading: difference(point.state, from.point.state),
      }
      return { ...end, heading: directionAt(workspace, end), length, residuals }
    }
  }

  /**
   * Where a point begins to yield and another must unload for it, the matrix in which both yield is indefinite. Newton's
   * increment then points away from the solution, and the iteration goes to and fro. So this starts on the other side.
   */
  private settleOpposite(trial: State, constraint: Constraint, from: ConvergedPoint): Correction | undefined {
    const { workspace } = this.context
    const tangent = new Tangent(workspace, trial)
    const increment = tangent.cancel(workspace.evaluate(trial).residual, constraint)
    tangent.release()
    const reach = workspace.length(difference(trial, from.point.state)) / workspace.length(increment)
    const correction = this.settle(addScaled(trial.slice(), -reach, increment), constraint, from)
    return correction.failure ? undefined : correction
  }

  private attempt(
    start: Sample,
    sampleAt: (length: number) => Sample | Stall,
    length: number,
    isShort: boolean,
  ): (Pick<Step, 'pieces' | 'end' | 'residuals'> & { growth: number }) | Stall {
    const { workspace } = this.context
    const end = sampleAt(length)
    if ('stalled' in end) return end
    const chord = difference(end.point.state, start.point.state)
    const turn = 2 * Math.max(workspace.angle(start.heading, chord), workspace.angle(chord, end.heading) / 2)
    // A point far to one side is on another path, however short the step.
    if (!((turn < this.coarseness * LARGEST_TURN || isShort) && workspace.length(chord) < 10 * length)) {
      end.tangent.release()
      return { stalled: 'the path turns too sharply' }
    }
    const effort = (end.residuals.length - 1) / this.maxIterations
    const growth = Math.min(2, Math.max(isShort ? 1.5 : 0.7, Math.min((this.coarseness * TURN) / turn, 0.5 / effort)))
    if (lambdaOf(start.heading) * lambdaOf(end.heading) >= 0)
      return { pieces: [this.piece(start, end)], end, residuals: end.residuals, growth }
    const peak = this.peak(start, end, sampleAt)
    return { pieces: [this.piece(start, peak), this.piece(peak, end)], end, residuals: end.residuals, growth }
  }

  /** The limit point between two samples. It may be a corner, so it is sought where their tangents meet. */
  private peak(start: Sample, end: Sample, sampleAt: (length: number) => Sample | Stall): Sample {
    const sign = Math.sign(lambdaOf(start.heading))
    const [load, slope] = [
      ({ point }: Sample): number => sign * lambdaOf(point.state),
      ({ heading }: Sample): number => sign * lambdaOf(heading),
    ]
    let [low, high] = [start, end]
    let best: Sample | undefined
    for (let round = 0; round < 12; round++) {
      const width = high.length - low.length
      const meeting = (load(high) - load(low) - slope(high) * width) / (slope(low) - slope(high))
      const ceiling = load(low) + slope(low) * Math.max(0, Math.min(width, meeting))
      if (best && ceiling - load(best) <= Math.max(PEAK, this.tolerance / 10) * Math.abs(load(best))) break
      const sample = sampleAt(low.length + Math.max(0.02 * width, Math.min(0.98 * width, meeting)))
      if ('stalled' in sample) break
      sample.tangent.release()
      if (!best || load(sample) > load(best)) best = sample
      if (slope(sample) > 0) low = sample
      else high = sample
    }
    return best ?? (load(start) > load(end) ? start : end)
  }

  /** A cubic would overshoot a corner, so there it is the chord. */
  private piece(start: Sample, end: Sample): Piece {
    const { workspace } = this.context
    const [from, to] = [start.point.state, end.point.state]
    const chord = difference(to, from)
    const slopeOf = ({ heading }: Sample): State => scale(heading.slice(), workspace.length(chord))
    const isSmooth = workspace.angle(start.heading, end.heading) < TURN
    const arc = isSmooth ? hermiteArc(from, slopeOf(start), to, slopeOf(end)) : rationalArc(from, [chord])
    return { arc, from: 0, to: 1, end: to, exact: false }
  }
}
