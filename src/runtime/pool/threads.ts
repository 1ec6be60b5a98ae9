import type { NodeDefinition } from '../../graph/define-node'
import type { Pool } from './pool'

/** The threads that an execution may use. */
export interface Threads {
  /** The calling one included. */
  readonly count: number
  /** Without it, all jobs stay on the calling thread. */
  readonly pool?: Pool
  /** The bytes that all jobs in progress may take together. */
  readonly memory: number
  /** The milliseconds that a helper takes to start and warm up. None is started for an analysis that is shorter. */
  readonly patience: number
  /** The modules that a helper must load to know these node types, or nothing if one of them is in no module. */
  modulesOf(definitions: readonly NodeDefinition[]): readonly string[] | undefined
  /** Does a step of a job on at most `count` threads. */
  confine<Result>(count: number, step: () => Result): Result
  /** Resolves once the threads that a step has asked for are at hand. */
  started(): Promise<void>
}
