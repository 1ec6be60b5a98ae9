import { noteStarting, threadLimit } from '../threads'
import type { Job, Message } from './message'

interface Thread {
  postMessage(message: Message): void
  terminate(): unknown
}

interface Helper {
  readonly thread: Thread
  /** Set once it has answered. */
  readonly ready: Int32Array
}

/** An idle thread collects no garbage, so it is ended after this long or twice that, which frees its memory. */
const IDLE_MS = 3000

/** A helper that has not answered by then joins in when it has. */
const PATIENCE_MS = 1000

/** They serve all runs of this thread. */
const helpers: Helper[] = []
let engagements = 0
let wantedLately = false
let jobSignal: Int32Array | undefined

const newSignal = (): Int32Array => new Int32Array(new SharedArrayBuffer(8))

/** Starts the threads, if there can be any, and does not wait for them. A page's own thread may not block, so has none. */
export function startHelpers(): void {
  const node = (globalThis.process as typeof process | undefined)?.getBuiltinModule
  const possible = node !== undefined || (globalThis.crossOriginIsolated && typeof document === 'undefined')
  wantedLately = true
  if (!possible || helpers.length >= threadLimit() - 1) return
  const spawn = (script: string): Thread => {
    if (!node) return new Worker(URL.createObjectURL(new Blob([script], { type: 'text/javascript' })))
    const thread = new (node('node:worker_threads').Worker)(script, { eval: true, execArgv: [] })
    thread.on('error', () => undefined).unref()
    return thread
  }
  const start = async ({ script }: { script: string }): Promise<void> => {
    while (helpers.length < threadLimit() - 1) {
      const [thread, ready] = [spawn(script), newSignal()]
      thread.postMessage({ signal: ready })
      if (helpers.push({ thread, ready }) === 1) retireWhenIdle()
    }
    // A browser starts a worker only while its parent is idle.
    const deadline = performance.now() + PATIENCE_MS
    while (!node && helperCount() < threadLimit() - 1 && performance.now() < deadline)
      await new Promise((resume) => setTimeout(resume, 2))
  }
  // Without threads the work is only slower.
  noteStarting(import('../build/thread').then(start).catch(() => undefined))
}

/** How many threads can help now. */
export function helperCount(): number {
  const firstLate = helpers.findIndex(({ ready }) => Atomics.load(ready, 0) === 0)
  return Math.min(firstLate < 0 ? helpers.length : firstLate, threadLimit() - 1)
}

/** Keeps the threads, and what they hold, until the function that it returns is called. */
export function engageHelpers(): () => void {
  engagements++
  return () => void engagements--
}

/** Gives each helper its job, does `own` here, and waits for all. Says whether every helper succeeded. */
export function delegate(jobs: readonly Job[], own: () => void): boolean {
  const signal = (jobSignal ??= newSignal()).fill(0)
  jobs.forEach((job, k) => helpers[k].thread.postMessage({ signal, job }))
  try {
    own()
  } finally {
    for (let done = 0; done < jobs.length; done = Atomics.load(signal, 0)) Atomics.wait(signal, 0, done)
  }
  return Atomics.load(signal, 1) === 0
}

function retireWhenIdle(): void {
  const watch = setInterval(() => {
    const busy = wantedLately || engagements > 0
    wantedLately = false
    if (busy) return
    clearInterval(watch)
    for (const { thread } of helpers.splice(0)) thread.terminate()
  }, IDLE_MS)
  // In Node, a timer would keep the process alive.
  watch.unref?.()
}
