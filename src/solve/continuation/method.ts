import type { Correction, Residual } from '../nonlinear/correct'
import type { MatrixChoice } from '../nonlinear/corrector'
import type { Constraint, State } from '../problem'
import type { Tangent } from '../tangent'
import type { Point, Workspace } from '../workspace'
import type { Goal, Span } from './arc'

export type Control = 'arc-length' | 'load'

/** What stays the same along one path. */
export interface PathContext {
  readonly workspace: Workspace
  readonly origin: Tangent
  readonly goal: Goal
  readonly control: Control
}

/** An equilibrium point from which a step can start. */
export interface ConvergedPoint {
  readonly point: Point
  readonly tangent: Tangent
  /** Roughly the way onward. It settles the sign of the tangent. */
  readonly heading: State
}

/** Part of a step. It ends on a limit point, or at the end of the step. */
export interface Piece extends Span {
  /** The equilibrium state at `to`. */
  readonly end: State
  /** Whether every point of the arc is in equilibrium, and not only its ends. */
  readonly exact: boolean
}

export interface Step {
  readonly pieces: readonly Piece[]
  readonly end: ConvergedPoint
  readonly residuals: readonly Residual[]
  /** On a path with corners: whether it is so short that what happens within it can be put at its end. */
  readonly isShort?: boolean
  /** Another step from the same point, to stand in for this one. Nothing if none can be made. */
  shorter(): Step | undefined
}

export interface Stall {
  /** A clause that says why no step could be made. */
  readonly stalled: string
}

export const succeeded = (outcome: Step | Stall): Step | undefined => ('stalled' in outcome ? undefined : outcome)

export interface Stepper {
  readonly tolerance: number
  /** The relative residual that the linear solves of a prediction must reach, if the step rests on their accuracy. */
  readonly solveTolerance?: number
  /** The angle by which the end of a step may differ from the tangent there. */
  readonly slopeTolerance: number
  /** The matrix that its corrections use. The others are freed early, since factors take most of a run's memory. */
  readonly matrix: MatrixChoice
  /** Set if its steps rest on an exact series, so that a material that yields must be smoothed. */
  readonly needsSeries?: boolean
  /** May improve the end of a step, before the next starts from it. */
  refresh?(from: ConvergedPoint): ConvergedPoint
  /** `passesTarget` says that the path goes on past the next crossing of its target. */
  advance(from: ConvergedPoint, passesTarget?: boolean): Step | Stall
  /** Brings a point of the step that began at `from` into equilibrium. */
  settle(state: State, constraint: Constraint, from: ConvergedPoint): Correction
}

export type PathMethod = (context: PathContext) => Stepper
