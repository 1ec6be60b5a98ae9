import type { Residual } from '../nonlinear/correct'
import type { CorrectorSettings } from '../nonlinear/corrector'
import type { Workspace } from '../workspace'
import type { Dynamics, Motion } from './dynamics'
import type { Schedule } from './schedule'

/** One motion to follow. */
export interface Course {
  readonly dynamics: Dynamics
  readonly workspace: Workspace
  readonly schedule: Schedule
  /** It need not satisfy the constraints, and its acceleration is not used. */
  readonly start: Motion
  /** Whether it starts at rest and in equilibrium, so that the loads alone move it. */
  readonly isAtRest: boolean
  /** With 0 the steps are automatic. */
  readonly step: number
  /** The error of an automatic step, as a share of the motion so far. */
  readonly tolerance: number
  /** They solve an implicit step. Each but the last makes one iteration. */
  readonly correctors: readonly CorrectorSettings[]
}

export interface Advance {
  /** With the history of the materials as it was before the step. */
  readonly motion: Motion
  /** Set if it is no step, but the same instant once the loads have jumped. */
  readonly isRestart?: boolean
  /** Set if it is a step that stops the nodes which hit a contact plane. */
  readonly isImpact?: boolean
  readonly residuals?: readonly Residual[]
  /** An estimate of the step's error, as a share of the motion so far. */
  readonly error?: number
  /** Set if a fixed step had to be cut. */
  readonly isCut?: boolean
  /** Set if a corrector that keeps its matrix had to take one at every iteration. */
  readonly isRescued?: boolean
}

/** A way to step through time. */
export interface Integrator {
  readonly isExplicit?: boolean
  /** Yields a restart first, and then each step. It returns the reason if it cannot reach the end. */
  follow(course: Course): Generator<Advance, string | undefined>
}
