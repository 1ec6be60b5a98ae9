import { Condenser, type Request } from './condenser'
import type { PartLayout } from './layout'
import type { Batch } from './thread'

interface Thread {
  postMessage(batch: Batch): void
}

/** Below this many unknowns, a message to a thread takes longer than the work that it asks for. */
const WORTH_THREADS = 3000
const MOST_THREADS = 8

/** The threads that have answered. They are shared by all runs, and started when one first wants them. */
const threads: Thread[] = []
let starting: Promise<void> | undefined

const newSignal = (): Int32Array => new Int32Array(new SharedArrayBuffer(8))

/** Resolves once the threads can be used, or it is clear that there will be none. A page's own thread may not wait for any. */
export function startThreads(): Promise<void> {
  const node = globalThis.process?.getBuiltinModule
  const possible = node !== undefined || (globalThis.crossOriginIsolated && typeof document === 'undefined')
  const cores = node ? node('node:os').availableParallelism() : possible ? navigator.hardwareConcurrency : 1
  if (cores < 2) return Promise.resolve()
  return (starting ??= import('../build/thread').then(async ({ script }) => {
    const [signal, count] = [newSignal(), Math.min(cores, MOST_THREADS)]
    const started = Array.from({ length: count }, (): Thread => {
      if (!node) return new Worker(URL.createObjectURL(new Blob([script], { type: 'text/javascript' })))
      const thread = new (node('node:worker_threads').Worker)(script, { eval: true, execArgv: [] })
      thread.unref()
      return thread
    })
    for (const thread of started) thread.postMessage({ signal, crew: 0, tasks: [] })
    for (let round = 0; round < 200 && Atomics.load(signal, 0) < count; round++)
      await new Promise((resolve) => setTimeout(resolve, 10))
    if (Atomics.load(signal, 0) === count) threads.push(...started)
  }))
}

export const threadCount = (): number => threads.length

let crews = 0
const dropped = new FinalizationRegistry<number>((crew) =>
  threads.forEach((thread) => thread.postMessage({ signal: newSignal(), crew, tasks: [] })),
)

/** Has the parts of one matrix do their work: on threads once those are ready, and here until then. The sums are the same. */
export class Crew {
  private readonly id = ++crews
  private readonly here: readonly Condenser[]
  /** The factorisations that live on the threads. */
  private readonly away = new Set<number>()
  private readonly wanted: boolean
  private briefed = false

  constructor(private readonly parts: readonly PartLayout[]) {
    this.here = parts.map((part) => new Condenser(part))
    this.wanted = parts.length > 1 && parts.reduce((sum, { pattern }) => sum + pattern.size, 0) >= WORTH_THREADS
    if (this.wanted) startThreads().catch(() => undefined)
    dropped.register(this, this.id)
  }

  /** Chooses where a new factorisation lives. Returns the way to make arrays that its parts can read and write. */
  open(key: number): (length: number) => Float64Array {
    if (!this.wanted || threads.length === 0) return (length) => new Float64Array(length)
    this.away.add(key)
    return (length) => new Float64Array(new SharedArrayBuffer(8 * length))
  }

  /** One request for each part. Returns when all are done. */
  run(requests: readonly Request[]): void {
    if (!this.away.has(requests[0]?.key)) return requests.forEach((request, part) => this.here[part].serve(request))
    if (requests[0].kind === 'release') this.away.delete(requests[0].key)
    const [signal, busy] = [newSignal(), threads.slice(0, requests.length)]
    const tasks = requests.map((request, part) => ({
      part,
      request,
      layout: this.briefed ? undefined : this.parts[part],
    }))
    busy.forEach((thread, k) =>
      thread.postMessage({ signal, crew: this.id, tasks: tasks.filter(({ part }) => part % busy.length === k) }),
    )
    this.briefed = true
    for (let done = 0; done < busy.length; done = Atomics.load(signal, 0)) Atomics.wait(signal, 0, done)
    if (Atomics.load(signal, 1) > 0)
      throw new Error(
        'A part could not be factorised, probably for want of memory. Use more parts, or the direct solver.',
      )
  }
}
