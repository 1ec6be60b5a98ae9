import nodeEndpoint from 'comlink/dist/esm/node-adapter'
import type { Thread } from '../runtime/workers/remote-worker'
import type { Threads } from '../runtime/workers/threads'
import { threadsOf } from './setup'

const MOST_THREADS = 256

export const THREAD_COUNTS = `Give a whole number from 1 to ${MOST_THREADS}.`

export const isThreadCount = (count: number): boolean => Number.isInteger(count) && count >= 1 && count <= MOST_THREADS

/** In a variable, so that no bundler takes it for an asset. If the file is missing, one thread does all the work. */
const HELPER = 'equipath-helper.js'

export function startNodeThread(script: URL, onFailure: (error: unknown) => void): Thread {
  const { Worker } = process.getBuiltinModule('node:worker_threads')
  // The flags of the user's script, such as --input-type, may not suit a worker.
  const worker = new Worker(script, { execArgv: [] })
  worker.on('error', onFailure).on('messageerror', onFailure)
  worker.on('exit', (code) => onFailure(new Error(`A thread exited with the code ${code}.`)))
  return {
    endpoint: nodeEndpoint(worker),
    terminate: () => void worker.terminate(),
    keepAlive: (needed) => (needed ? worker.ref() : worker.unref()),
  }
}

/** Made once, so that all executions share one pool. */
let defaults: Threads | undefined

/** The threads of a Node process: `count`, or else EQUIPATH_THREADS, or else the default. Outside Node there are none. */
export function processThreads(count?: number): Threads | undefined {
  const os = globalThis.process?.getBuiltinModule?.('node:os')
  if (!os) return undefined
  defaults ??= threadsOf({
    cores: os.availableParallelism(),
    memory: Math.min(os.totalmem(), process.constrainedMemory() || Infinity),
    sharesMemory: true,
    startHelper: (onFailure) => startNodeThread(new URL(HELPER, import.meta.url), onFailure),
  })
  const variable = Math.floor(Number(process.env.EQUIPATH_THREADS))
  return { ...defaults, count: count ?? (variable >= 1 ? variable : defaults.count) }
}
