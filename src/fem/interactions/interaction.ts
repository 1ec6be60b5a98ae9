import type { Guess, Motion } from '../../solve/time/dynamics'
import type { Values } from '../assembly/term'
import type { Drawing } from '../output/reader'

/** A dense matrix on some unknowns, row by row. */
export interface Coupling {
  readonly unknowns: readonly number[]
  readonly matrix: Float64Array
}

/** Forces between a model and what surrounds it. Unlike a `Term`, it need not know ahead which unknowns it couples. */
export interface Interaction {
  readonly source: string
  /** Given if it also acts at rest. */
  readonly barrier?: Barrier
  /** Whether it resists every motion of the rods, so that they can do without inertia. */
  readonly isViscous?: boolean
  /** A warning for the analyses that have no velocities. */
  readonly atRest?: string
  /** What depends on the velocities, within one step of a motion that lasts for `duration`. */
  within(guess: Guess, duration: number): Resistance
  drawing?(): Drawing
}

/** Elastic forces that keep bodies apart. */
export interface Barrier {
  addForces(at: Values, forces: Float64Array): void
  stiffnessAt(at: Values): Coupling[]
  energyAt(at: Values): number
  /** A clause that says where bodies would sink into each other, if they moved straight from one state to another. */
  obstruction(from: Values, to: Values): string | undefined
  /** Refuses bodies that are drawn inside each other. */
  requireClear(at: Values): void
  warningAt(at: Values): string | undefined
}

export interface Resistance {
  addForces(motion: Motion, forces: Float64Array): void
  /** The derivative of those forces by the unknowns of the step, with which the velocities change. */
  tangentAt(motion: Motion): Coupling[]
}
