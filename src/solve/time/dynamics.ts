import type { Linearization, Problem, State } from '../problem'
import type { History } from './history'

/** A model at one time. Its `values` may go on beyond the unknowns, with such things as the history of its materials. */
export interface Motion {
  readonly time: number
  readonly values: Float64Array
  /** The first and second derivatives of the unknowns. A system of first order has no use for the second. */
  readonly velocity: Float64Array
  readonly acceleration: Float64Array
}

/** A guess at the end of an implicit step, and how its velocity and acceleration grow with the unknowns. */
export interface Guess extends Motion {
  readonly slopes: readonly [velocity: number, acceleration: number]
  /** The one or two instants before it, for a model that takes differences of its own. */
  readonly past: readonly Pick<Motion, 'time' | 'values'>[]
}

/** The equation of motion at the end of a step. Its state is the correction of a guess, and its λ stays 0. */
export interface TimeStep extends Problem, Pick<Linearization, 'roundoff'> {
  motionAt(state: State): Motion
}

/** What a model finds amiss in a step that satisfies its equations. */
export interface Inspection {
  /** A clause that says why the step cannot stand. */
  readonly failure?: string
  /** As a share of the motion so far. */
  readonly error: number
}

/** What an integrator needs of a model: M q̈ + C q̇ + R(q, t) = 0, or M q̇ + R(q, t) = 0, with any constraints. */
export interface Dynamics {
  readonly order: 1 | 2
  /** The number of unknowns, held ones too. */
  readonly size: number
  /** All that vary in time among its loads and drives. */
  readonly histories: readonly History[]
  /** The `distance` of a motion as large as the model itself. */
  readonly extent: number
  /** Of a flow: the `distance` from rest of a stream that crosses a typical cell in unit time. */
  readonly cellSpeed?: number
  /** Between two sets of values, or from zero. Each unknown counts by its mass, so that their units do not matter. */
  distance(values: Float64Array, from?: Float64Array): number
  /** The same values, with those that are prescribed as they are at this time. */
  prescribe(values: Float64Array, time: number): Float64Array
  step(guess: Guess): TimeStep
  /**
   * For explicit methods: the motion with the highest derivative that its equation gives, and with what is prescribed.
   * Rates of drives are differences over the last two `instant`s. What has drifted off a constraint is pulled back within `lag`.
   */
  accelerate?(motion: Omit<Motion, 'acceleration'>, instant: number, lag: number): Motion
  /** If a cell of a fluid has less than this share of its area left: the rest of a sentence, with the place and the remedy. */
  fold?(values: Float64Array, share: number): string | undefined
  inspect?(now: Motion, end: Motion): Inspection | undefined
  /** Accepts a step: gives the values whose history includes it. */
  commit(values: Float64Array): Float64Array
}
