import { helpersStarted } from '../linalg/threads/helpers'
import type { Threads } from '../runtime/workers/threads'
import { threadsOf } from './setup'
import { webThread } from './web-thread'

/** The name that tells a worker to be a helper. */
export const HELPER = 'helper'

/** In gigabytes, where the browser does not tell. */
const USUAL_MEMORY = 4

/** The threads of a worker in a browser. A helper runs its owner's script, so it needs no download of its own. */
export function workerThreads(): Threads {
  const { deviceMemory = USUAL_MEMORY } = navigator as { deviceMemory?: number }
  const threads = threadsOf({
    cores: navigator.hardwareConcurrency,
    memory: deviceMemory * 2 ** 30,
    sharesMemory: crossOriginIsolated,
    startHelper: webThread(() => new Worker(self.location.href, { type: 'module', name: HELPER })),
  })
  return { ...threads, solverThreadsStarted: helpersStarted }
}
