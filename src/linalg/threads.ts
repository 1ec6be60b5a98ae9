const MOST_THREADS = 8

let limit: number | undefined

/** How many threads may work at once: what was asked for, or EQUIPATH_THREADS, or one for each core. */
export function threadLimit(): number {
  if (limit !== undefined) return limit
  const { process } = globalThis
  const asked = Math.floor(Number(process?.env?.EQUIPATH_THREADS))
  if (asked >= 1) return asked
  const cores = process?.getBuiltinModule?.('node:os').availableParallelism() ?? navigator.hardwareConcurrency
  return Math.min(cores || 1, MOST_THREADS)
}

/** Without a count, the default holds again. */
export function limitThreads(count?: number): void {
  limit = count
}

let starting: Promise<void> = Promise.resolve()

export function noteStarting(started: Promise<void>): void {
  starting = started
}

/** Threads that were asked for start only while the event loop turns. A long computation should wait for this first. */
export const threadsStarted = (): Promise<void> => starting
