/*
 * What is kept in Redis. BullMQ holds the jobs. Beside it are the setup that they share, and each job's answer until its
 * sender has it. Names are hashes of the content, so a sender that starts again finds its own jobs and answers.
 */
import { createHash } from 'node:crypto'

/** The package's version and a hash of its source, which the build defines. Another source may give other digits. */
declare const __VERSION__: string
export const VERSION: string = __VERSION__

export const QUEUE = 'equipath'

export interface JobData {
  readonly version: string
  /** The hash of a `QueueSetup`. */
  readonly setup: string
  /** A `QueuedJob`. */
  readonly job: string
}

/** How often a job may kill its solver, or its worker, before it is given up. */
export const ATTEMPTS = 3

/** What no sender comes back for is dropped after a week. */
export const KEPT_SECONDS = 7 * 24 * 3600

/** Begins the reason of a job that failed because its worker would not take it. */
export const REFUSED = 'Refused: '

export const keyOf = (kind: 'setup' | 'answer' | 'withdrawn', hash: string): string => `${QUEUE}:${kind}:${hash}`

export const hashOf = (...texts: string[]): string =>
  texts
    .reduce((hash, text) => hash.update(text).update('\0'), createHash('sha256'))
    .digest('hex')
    .slice(0, 32)

/** A worker's name tells senders its version, and how many jobs it solves at once. */
export const workerName = (slots: number): string => `${VERSION}/${slots}`

export function readWorkerName(name: string): { version: string; slots: number } {
  const [, version = '', slots = 0] = /:w:(.*)\/(\d+)$/.exec(name) ?? []
  return { version, slots: Number(slots) }
}
