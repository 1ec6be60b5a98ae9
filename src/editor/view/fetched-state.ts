import type { Run } from '../../graph/result'
import type { Field } from '../../graph/solution'
import type { SolutionOutline, StateAddress } from '../solver/view-service'
import type { Envelope } from './envelope'
import type { Shape } from './shape'

export interface Loaded extends SolutionOutline {
  readonly index: number
  readonly run: Run
  readonly shape: Shape
}

/** The fields of one state or mode, fetched from the worker. */
export interface FetchedState {
  readonly source: Loaded
  readonly at: StateAddress
  readonly fields: readonly Field[]
  /** The last or the first state, or the mode at phase 0. It sets the scale, which must not change during playback. */
  readonly reference: readonly Field[]
  /** In a motion this sets the scale instead, and the range of the colours. */
  readonly envelope?: Envelope
  readonly time?: number
  /** Whether it was taken from a run in progress. */
  readonly live?: boolean
}
