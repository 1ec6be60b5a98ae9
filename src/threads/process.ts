import { Pool } from '../runtime/pool/pool'
import type { StartThread } from '../runtime/pool/protocol'
import type { Threads } from '../runtime/pool/threads'
import { threadsOf } from './setup'

const MOST_THREADS = 256

export const THREAD_COUNTS = `Give a whole number from 1 to ${MOST_THREADS}.`

export const isThreadCount = (count: number): boolean => Number.isInteger(count) && count >= 1 && count <= MOST_THREADS

/** In a variable, so that no bundler takes it for an asset. Where the file is missing, the caller does all the work. */
const HELPER = 'equipath-helper.js'

const startThread: StartThread = (onReply, onDeath) => {
  const { Worker } = process.getBuiltinModule('node:worker_threads')
  // The flags of the user's script, such as --input-type, may not suit a worker.
  const worker = new Worker(new URL(HELPER, import.meta.url), { execArgv: [] })
  worker.on('message', onReply).on('messageerror', onDeath).on('error', onDeath).on('exit', onDeath)
  return {
    send: (order) => worker.postMessage(order),
    hold: (held) => (held ? worker.ref() : worker.unref()),
    end: () => void worker.terminate(),
  }
}

const pool = new Pool(startThread)

/** The threads of a Node process. A script that runs elsewhere gets no helpers. */
export function processThreads(count?: number): Threads {
  const os = globalThis.process?.getBuiltinModule?.('node:os')
  if (!os) return threadsOf(undefined, 0, count)
  return threadsOf(pool, Math.min(os.totalmem(), process.constrainedMemory() || Infinity), count)
}
