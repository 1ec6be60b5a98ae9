import type { Dynamics, Motion } from '../../solve/time/dynamics'
import type { Advance } from '../../solve/time/integrator'
import type { Diagnostic } from '../model/model-error'
import type { StateView } from '../output/reader'

/** Kinetic + strain + dissipated − work stays constant, but for the error of the integrator. */
export interface Energies {
  readonly kinetic: number
  readonly strain: number
  readonly work: number
  readonly dissipated: number
}

/** What an analysis needs of a model in motion. It serves one run. */
export interface Movable extends Dynamics {
  /** How long the motion is to last, for a model whose laws need a scale of time. */
  duration?: number
  /** Whether drag alone sets its pace. */
  readonly isMassless?: boolean
  /** The velocity that the model's own conditions give it at the start. */
  launch(values: Float64Array): Float64Array
  viewOf(motion: Motion): StateView
  /** The first and second derivatives that probes read, if the motion's own are not those. */
  ratesOf?(motion: Motion): Float64Array[]
  /** Warnings about a state at which the model's theory no longer holds. */
  diagnose(view: StateView): Diagnostic[]
  /** To be called on each step and restart in turn. */
  account?(advance: Advance): Energies | undefined
}
