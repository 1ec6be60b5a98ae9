import { loadNodes, modulesOf } from '../../nodes/toolkit'
import { limitThreads, threadLimit, threadsStarted } from '../linalg/threads'
import type { Pool } from '../runtime/pool/pool'
import type { Order, Reply } from '../runtime/pool/protocol'
import { JobServer } from '../runtime/pool/serve'
import type { Threads } from '../runtime/pool/threads'

/* The two ends of a pool, as far as they are the same in a page and in Node. */

/** Each thread compiles the numerics for itself, which takes about a second of a core. */
const PATIENCE_MS = 1000

/** `memory` is that of the machine, in bytes. */
export function threadsOf(pool: Pool | undefined, memory: number, count: number = threadLimit()): Threads {
  return { pool, count, memory: memory / 2, patience: PATIENCE_MS, modulesOf, confine, started: threadsStarted }
}

function confine<Result>(count: number, step: () => Result): Result {
  const before = threadLimit()
  limitThreads(count)
  try {
    return step()
  } finally {
    limitThreads(before)
  }
}

/** Makes this thread a helper. Returns the function to call with each order. */
export function serveJobs(reply: (reply: Reply) => void): (order: Order) => void {
  // The other cores have jobs of their own.
  limitThreads(1)
  const server = new JobServer(loadNodes, reply)
  return (order) => server.receive(order)
}
