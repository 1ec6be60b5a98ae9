import type { State } from '../problem'
import type { Tangent } from '../tangent'

/** A mode that has neither growth nor decay. An oscillating one has an angular frequency and an imaginary part. */
export interface NeutralMode {
  readonly shape: State
  readonly quadrature?: State
  readonly omega?: number
}

/** Tells how unstable an equilibrium is. One instance serves one path, and may remember the points before. */
export interface StabilityTest {
  /** The share of a step within which it can locate a critical point, if it is not exact. */
  readonly resolution?: number
  /** If modes can cross and cross back where the path is straight: the share of λ that may pass without a look. */
  readonly spacing?: number
  /** The number of modes that grow. An oscillation counts twice. */
  unstable(at: Tangent): number
  /** How far the mode nearest to neutral is from it. Near a critical point it must be about linear in the distance. */
  margin(at: Tangent): number
  /** At a critical point where `unstable` jumps by `count`. An oscillation gives one mode for two. */
  neutralModes(at: Tangent, count: number): NeutralMode[]
}
