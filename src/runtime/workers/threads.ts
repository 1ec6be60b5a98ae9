import type { NodeDefinition } from '../../graph/define-node'
import type { JobService } from './job-service'
import type { WorkerPool } from './worker-pool'

/** The threads that an execution may use. `src/threads` implements this for Node and for a browser. */
export interface Threads {
  /** Including the calling thread. */
  readonly count: number
  readonly pool: WorkerPool<JobService>
  /** The bytes that all jobs in progress may take together. */
  readonly memory: number
  /** The time that a helper takes to start and reach full speed. None is started for a shorter analysis. */
  readonly startupMs: number
  /** The modules that a helper must load to know these node types, or nothing if one of them is in no module. */
  modulesOf(definitions: readonly NodeDefinition[]): readonly string[] | undefined
  /** Calls `action`, whose linear solvers may use up to `count` threads. */
  withSolverThreads<Result>(count: number, action: () => Result): Result
  /** Resolves once the threads that a linear solver has asked for are running. */
  solverThreadsStarted?(): Promise<unknown>
}
