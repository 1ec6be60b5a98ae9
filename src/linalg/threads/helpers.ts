/*
 * Threads for the linear solvers. A factorisation is a synchronous call, so the caller cannot wait for a message. It
 * blocks on counters in shared memory instead, which each helper raises when its request has ended.
 */

/** Plain data, whose arrays are in shared memory. `serve.ts` knows the kinds. */
export interface SolverRequest {
  readonly kind: string
}

/** The places of the counters. */
export const [ENDED, FAILED] = [0, 1]

/** A worker, as `src/threads` provides it. */
export interface SolverThread {
  /** Has the worker call `serveSolverRequest`. Resolves when it has answered or died. */
  run(request: SolverRequest, counters: Int32Array): Promise<unknown>
  isAlive(): boolean
  terminate(): void
}

export interface SolverThreads {
  /** Including the calling thread. */
  readonly count: number
  start(): SolverThread
}

interface Helper {
  readonly thread: SolverThread
  /** The counters of its first request, which does nothing but show that the thread is running. */
  readonly greeting: Int32Array
}

/** An idle thread collects no garbage. To free its memory, it is terminated after one to two times this long. */
const IDLE_MS = 3000

/** A helper that takes longer to start is not waited for, and joins a later factorisation. */
const STARTUP_MS = 1000

/** All solvers of this thread share them. */
const helpers: Helper[] = []
let allowed: SolverThreads | undefined
let starting: Promise<unknown> = Promise.resolve()
let retainers = 0
let wantedLately = false
let requestCounters: Int32Array | undefined

const newCounters = (): Int32Array => new Int32Array(new SharedArrayBuffer(8))

/** Lets the solvers use these threads during `action`. At any other time they factorise on the calling thread. */
export function withSolverThreads<Result>(threads: SolverThreads | undefined, action: () => Result): Result {
  const before = allowed
  allowed = threads
  try {
    return action()
  } finally {
    allowed = before
  }
}

/** Starts the helpers that are allowed, and does not wait for them. */
export function startHelpers(): void {
  wantedLately = true
  if (!allowed || helpers.length >= allowed.count - 1) return
  if (helpers.length === 0) terminateWhenIdle()
  const greetings: Promise<unknown>[] = []
  while (helpers.length < allowed.count - 1) {
    const helper = { thread: allowed.start(), greeting: newCounters() }
    helpers.push(helper)
    greetings.push(helper.thread.run({ kind: 'greet' }, helper.greeting))
  }
  starting = Promise.race([Promise.all(greetings), new Promise((resume) => setTimeout(resume, STARTUP_MS).unref?.())])
}

/** A browser starts a worker only while its parent is idle, so a long computation there should await this first. */
export const helpersStarted = (): Promise<unknown> => starting

/** How many helpers can take a request now. */
export function helperCount(): number {
  const firstMissing = helpers.findIndex(
    ({ thread, greeting }) => !thread.isAlive() || Atomics.load(greeting, ENDED) === 0,
  )
  return Math.max(0, Math.min(firstMissing < 0 ? helpers.length : firstMissing, (allowed?.count ?? 1) - 1))
}

/** Keeps the helpers, and the factors that they hold, until the returned function is called. */
export function retainHelpers(): () => void {
  retainers++
  return () => void retainers--
}

/** Sends each helper its request, calls `ownPart`, and blocks until all have ended. Says whether all succeeded. */
export function delegate(requests: readonly SolverRequest[], ownPart?: () => void): boolean {
  if (requests.some((_, k) => !helpers[k].thread.isAlive())) return false
  const counters = (requestCounters ??= newCounters()).fill(0)
  requests.forEach((request, k) => void helpers[k].thread.run(request, counters))
  try {
    ownPart?.()
  } finally {
    for (let ended = 0; ended < requests.length; ended = Atomics.load(counters, ENDED))
      Atomics.wait(counters, ENDED, ended)
  }
  return Atomics.load(counters, FAILED) === 0
}

function terminateWhenIdle(): void {
  const watch = setInterval(() => {
    const busy = wantedLately || retainers > 0
    wantedLately = false
    if (busy) return
    clearInterval(watch)
    for (const { thread } of helpers.splice(0)) thread.terminate()
  }, IDLE_MS)
  // In Node, the timer would keep the process alive.
  watch.unref?.()
}
