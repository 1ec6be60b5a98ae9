import { Pool } from '../../runtime/pool/pool'
import type { Reply, StartThread } from '../../runtime/pool/protocol'
import type { Threads } from '../../runtime/pool/threads'
import { threadsOf } from '../../threads/setup'

/** The name that makes a worker a helper. */
export const HELPER = 'helper'

/** In gigabytes, where the browser does not tell. */
const USUAL_MEMORY = 4

/** A helper runs the script of the worker that starts it, so it costs no download, and ends when that worker does. */
const startThread: StartThread = (onReply, onDeath) => {
  const worker = new Worker(self.location.href, { type: 'module', name: HELPER })
  worker.onmessage = ({ data }: MessageEvent<Reply>) => onReply(data)
  worker.onmessageerror = onDeath
  worker.onerror = (event) => {
    // Or it would go on to the page, as the death of the solver itself.
    event.preventDefault()
    onDeath()
  }
  return { send: (order) => worker.postMessage(order), end: () => worker.terminate() }
}

export function workerThreads(): Threads {
  const { deviceMemory = USUAL_MEMORY } = navigator as { deviceMemory?: number }
  return threadsOf(new Pool(startThread), deviceMemory * 2 ** 30)
}
