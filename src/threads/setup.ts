import { modulesOf } from '../../nodes/toolkit'
import { withSolverThreads, type SolverThread } from '../linalg/threads/helpers'
import { RemoteWorker, type StartThread } from '../runtime/workers/remote-worker'
import type { Threads } from '../runtime/workers/threads'
import { WorkerPool } from '../runtime/workers/worker-pool'
import type { HelperService } from './helper-service'

/** Each thread compiles the numerics for itself, which takes about a second of a core. */
const STARTUP_MS = 1000

/** By default there is one thread for each core, up to this many. */
const DEFAULT_LIMIT = 8

export interface Machine {
  readonly cores: number
  /** In bytes. */
  readonly memory: number
  /** The linear solvers can use helpers only if it does. */
  readonly sharesMemory: boolean
  /** Starts a thread that exposes a `HelperService`. */
  readonly startHelper: StartThread
}

export function threadsOf({ cores, memory, sharesMemory, startHelper }: Machine): Threads {
  const start = (): SolverThread => startSolverThread(startHelper)
  return {
    count: Math.min(cores || 1, DEFAULT_LIMIT),
    pool: new WorkerPool(startHelper),
    memory: memory / 2,
    startupMs: STARTUP_MS,
    modulesOf,
    withSolverThreads: (count, action) => withSolverThreads(sharesMemory ? { count, start } : undefined, action),
  }
}

export function startSolverThread(startHelper: StartThread): SolverThread {
  const worker = new RemoteWorker<HelperService>(startHelper)
  return {
    run: (request, counters) =>
      worker.call((service) => service.serveSolverRequest(request, counters)).catch(() => undefined),
    isAlive: () => worker.isAlive,
    terminate: () => worker.terminate(),
  }
}
