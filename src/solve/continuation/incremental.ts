import { addCombination, addScaled, difference, scale } from '../../linalg/vector'
import { lambdaOf } from '../load-factor'
import { correct, type Correction } from '../nonlinear/correct'
import type { CorrectorSettings, MatrixChoice } from '../nonlinear/corrector'
import type { Constraint, State } from '../problem'
import { Tangent } from '../tangent'
import type { Workspace } from '../workspace'
import { hermiteArc, rationalArc, slopeAt, stateAt, turningPoints } from './arc'
import { constraintOf, controlAt, directionAt, distanceToGoal } from './direction'
import {
  succeeded,
  type PathContext,
  type PathMethod,
  type Piece,
  type Stall,
  type ConvergedPoint,
  type Stepper,
  type Step,
} from './method'
import { RoughStepper } from './rough'
import { bendingLength, pathSeries } from './series/path-series'

/** The turn of the path that a step aims at, in radians. It makes a polygon through the points look smooth. */
const TURN = 0.15
/** A step that turns more may have left its branch. */
const LARGEST_TURN = 3 * TURN
/**
 * The chord of a smooth step points midway between its two tangents, to about a twelfth of the turn squared. One that
 * is this far off has passed over something, such as a local snap.
 */
const LARGEST_SKEW = 0.03
const USUAL_SKEW = LARGEST_SKEW / 3
/** Probes can curve where the path as a whole does not, as a drag does. */
const FEWEST_STEPS = 8
/** A correction that stands still for this many iterations is dropped for a shorter step. */
const PATIENCE = 8
/** The iterations that the prediction's matrix is given, and how often it may fail where another succeeds. */
const [STALE_ITERATIONS, MOST_RESCUES] = [15, 3]
/** Only a prediction within this share of the tolerance goes uncorrected. Errors left to pile up hide a flat path's shape. */
const UNTOUCHED = 0.01
/** The shortest step, as a share of the longest. */
const SHORTEST = 1e-7

export interface Stepping {
  /** The order of the series that predicts: 1 is the tangent. */
  readonly predictorOrder: number
  /** An increment of λ, or 0 to take it from the curvature. */
  readonly firstStep: number
}

/** Prediction, then correction, with a step that adapts to the curvature and to the corrector's effort. */
export function incremental(correctorSettings: CorrectorSettings, stepping: Stepping): PathMethod {
  return (context) => {
    const smooth = new IncrementalStepper(context, correctorSettings, stepping, FEWEST_STEPS)
    return context.workspace.problem.expand
      ? smooth
      : new RoughStepper(context, smooth, correctorSettings.maxIterations, stepping.predictorOrder)
  }
}

/** One step of that kind and of a given length, or a shorter one. */
export function leap(
  context: PathContext,
  correctorSettings: CorrectorSettings,
  from: ConvergedPoint,
  length: number,
): Step | Stall {
  const unitLoad = 1 / Math.abs(lambdaOf(directionAt(context.workspace, from)))
  return new IncrementalStepper(
    context,
    correctorSettings,
    { predictorOrder: 2, firstStep: length / unitLoad },
    0,
  ).advance(from)
}

/** An equilibrium state with the path's unit tangent. */
interface Knot {
  readonly state: State
  readonly direction: State
}

class IncrementalStepper implements Stepper {
  readonly tolerance: number
  readonly slopeTolerance = Infinity
  readonly matrix: MatrixChoice
  private step = 0
  private longest = 0
  private travelled = 0
  private rescues = 0

  constructor(
    private readonly context: PathContext,
    private readonly correctorSettings: CorrectorSettings,
    private readonly stepping: Stepping,
    private readonly fewestSteps: number,
  ) {
    this.tolerance = correctorSettings.tolerance
    this.matrix = correctorSettings.corrector.matrix
  }

  settle(state: State, constraint: Constraint, from: ConvergedPoint, untouched?: number): Correction {
    const { workspace, origin } = this.context
    const trial = { state, constraint, origin, prediction: from.tangent, patience: PATIENCE, untouched }
    const { correctorSettings } = this
    if (correctorSettings.corrector.matrix !== 'prediction') return correct(workspace, correctorSettings, trial)

    // Once a slender part has turned a little, the prediction's matrix no longer knows its stiff direction, and
    // steps short enough for it would never arrive. The trial point's matrix then takes over.
    if (this.rescues < MOST_RESCUES) {
      const maxIterations = Math.min(correctorSettings.maxIterations, STALE_ITERATIONS)
      const stale = correct(workspace, { ...correctorSettings, maxIterations }, trial)
      if (!stale.failure) return stale
    }
    const fresh = correct(
      workspace,
      { ...correctorSettings, corrector: { ...correctorSettings.corrector, matrix: 'trial' } },
      trial,
    )
    if (!fresh.failure) this.rescues++
    return fresh
  }

  advance(from: ConvergedPoint): Step | Stall {
    const { workspace } = this.context
    const direction = directionAt(workspace, from)
    const control = controlAt(this.context, direction)
    this.step ||= this.initialStep(from, direction)
    // A little past the target, so that the step is sure to contain it.
    const overshoot = control === 'load' ? 1 + 1e-9 : 1.2
    const remaining = distanceToGoal(this.context, from.point.state, direction, this.step)
    const { travelled, longest } = this
    const drawable = (travelled + remaining) / this.fewestSteps
    const wanted = Math.min(this.step, drawable, Math.max(overshoot * remaining, Math.min(this.step, drawable) / 100))

    const first = scale(direction.slice(), wanted)
    const [order, constraint] = [this.stepping.predictorOrder, constraintOf(workspace, control, direction)]
    const terms = order > 1 ? pathSeries(workspace, { tangent: from.tangent, first, constraint, order }).terms : [first]
    const prediction = rationalArc(from.point.state, terms)
    const isTooShort = (length: number): boolean => !(length > SHORTEST * (longest || wanted))

    const stepOf = (length: number): Step | Stall => {
      const outcome = this.attempt(from, direction, stateAt(prediction, length / wanted))
      if ('stalled' in outcome) return isTooShort(length) ? outcome : stepOf(length / 2)
      this.longest = Math.max(longest, length)
      this.travelled = travelled + length
      this.step = length * outcome.growth
      return { ...outcome, shorter: () => (isTooShort(length) ? undefined : succeeded(stepOf(length / 2))) }
    }
    return stepOf(wanted)
  }

  private initialStep({ tangent, point }: ConvergedPoint, direction: State): number {
    const unitLoad = 1 / Math.abs(lambdaOf(direction))
    if (this.stepping.firstStep > 0) return this.stepping.firstStep * unitLoad
    const { workspace } = this.context
    const step = TURN * bendingLength(workspace, tangent, direction)
    if (Number.isFinite(step)) return step
    const distance = distanceToGoal(this.context, point.state, direction, unitLoad)
    return Number.isFinite(distance) ? 1.2 * distance : unitLoad
  }

  /** `growth` is how much longer the next step may be. */
  private attempt(
    from: ConvergedPoint,
    direction: State,
    trial: State,
  ): (Omit<Step, 'shorter'> & { growth: number }) | Stall {
    const { workspace } = this.context
    const control = controlAt(this.context, direction)
    const start = from.point.state
    const { point, residuals, failure } = this.settle(
      trial,
      constraintOf(workspace, control, direction),
      from,
      UNTOUCHED,
    )
    if (failure) return { stalled: failure }

    const sharp = { stalled: 'the path turns too sharply' }
    const chord = difference(point.state, start)
    const departure = 2 * workspace.angle(direction, chord)
    if (!(departure < LARGEST_TURN)) return sharp
    const end: ConvergedPoint = { point, tangent: new Tangent(workspace, point.state), heading: chord }
    const onward = directionAt(workspace, end)
    const turn = Math.max(departure, 2 * workspace.angle(chord, onward))
    const reversed = lambdaOf(direction) * lambdaOf(onward) < 0
    let skew = skewOf(workspace, chord, direction, onward)
    if (skew > USUAL_SKEW) {
      // The errors that the tolerance leaves at the two ends are no feature of the path.
      const errorOf = ({ tangent, point }: ConvergedPoint, along: State): State =>
        tangent.cancel(point.residual, constraintOf(workspace, 'arc-length', along))
      const exact = addCombination(chord.slice(), [1, -1], [errorOf(end, onward), errorOf(from, direction)])
      skew = Math.min(skew, skewOf(workspace, exact, direction, onward))
    }
    const smooth = turn < LARGEST_TURN && skew < LARGEST_SKEW && !(reversed && control === 'load')
    const pieces = smooth && this.split(from, { state: start, direction }, { state: point.state, direction: onward })
    if (!pieces) {
      end.tangent.release()
      return sharp
    }

    const effort = (residuals.length - 1) / this.correctorSettings.maxIterations
    const growth = Math.min(2, TURN / turn, Math.sqrt(USUAL_SKEW / skew), Math.max(0.7, 0.5 / effort))
    return { pieces, end: { ...end, heading: onward }, residuals, growth }
  }

  /** Cuts the step at its limit point, if it has one. Returns nothing if the step must be shorter to tell. */
  private split(from: ConvergedPoint, start: Knot, end: Knot): Piece[] | undefined {
    const whole = this.piece(start, end)
    const count = turningPoints(whole, lambdaOf).length
    if (count === 0) return [whole]
    const limit = count === 1 ? this.locateLimit(from, start, end) : undefined
    return limit && [this.piece(start, limit), this.piece(limit, end)]
  }

  /** A cubic only guesses the place. Each correction there gives a shorter cubic and a better guess. */
  private locateLimit(from: ConvergedPoint, low: Knot, high: Knot): Knot | undefined {
    const { workspace } = this.context
    let found: Knot | undefined
    for (let round = 0; round < 8; round++) {
      const piece = this.piece(low, high)
      const t = turningPoints(piece, lambdaOf).at(0)
      if (t === undefined) break
      const guess = stateAt(piece.arc, t)
      if (found && Math.abs(lambdaOf(guess) - lambdaOf(found.state)) <= this.tolerance * Math.abs(lambdaOf(guess)))
        break

      const heading = slopeAt(piece.arc, t)
      const { point, failure } = this.settle(guess, constraintOf(workspace, 'arc-length', heading), from)
      if (failure) return undefined
      const tangent = new Tangent(workspace, point.state)
      found = { state: point.state, direction: directionAt(workspace, { point, tangent, heading }) }
      tangent.release()
      if (lambdaOf(found.direction) * lambdaOf(low.direction) > 0) low = found
      else high = found
    }
    return found
  }

  private piece(start: Knot, end: Knot): Piece {
    const length = this.context.workspace.length(difference(end.state, start.state))
    const slope = ({ direction }: Knot): State => scale(direction.slice(), length)
    const arc = hermiteArc(start.state, slope(start), end.state, slope(end))
    return { arc, from: 0, to: 1, end: end.state, exact: false }
  }
}

/** How far a chord is from the mean of two unit tangents. Largest entries are compared, so that a local snap shows. */
function skewOf(workspace: Workspace, chord: State, start: State, end: State): number {
  const mean = addScaled(start.slice(), 1, end)
  const stretch = workspace.length(chord) / workspace.length(mean)
  let [offset, size] = [0, 0]
  for (let i = 0; i < workspace.problem.size; i++) {
    offset = Math.max(offset, Math.abs(chord[i] - stretch * mean[i]))
    size = Math.max(size, Math.abs(chord[i]))
  }
  // Where the unknowns all but stand still, the load sets the scale.
  const load = (workspace.loadLength * Math.abs(lambdaOf(chord))) / Math.sqrt(workspace.problem.size)
  return offset / Math.max(size, load)
}
