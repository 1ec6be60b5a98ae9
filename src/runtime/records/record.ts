/* How jobs leave a process: to the workers of a queue, or to a journal from which a later process goes on. */
import type { Graph } from '../../graph/graph'
import type { Keep } from '../../graph/summary'
import type { Repetition } from '../evaluation'
import type { Job, JobReport } from '../workers/job'

export type JobName = Omit<Job, 'upstream'>

/** What a node that was built for a job had to say. */
export type Remarks = Pick<Repetition, 'messages' | 'conditions' | 'seconds'>

/** A job that has ended. It is all that the result needs, so its model need not be built again. */
export interface JobRecord extends JobName, JobReport {
  /** How many jobs its repetition has. */
  readonly jobs: number
  /** Of the repeated nodes upstream, by id. */
  readonly built: ReadonlyMap<string, Remarks>
}

export interface Journal {
  /** The records that an earlier process left of this analysis. */
  read(node: string): Iterable<JobRecord>
  write(record: JobRecord): void
}

/** What the jobs of one analysis share. It travels once. */
export interface QueueSetup {
  readonly graph: Graph
  /** The runs upstream that are the same for every job. */
  readonly upstream: Job['upstream']
}

export interface QueuedJob extends Job {
  readonly keep: Keep
}

/** With neither a record nor a loss, no worker can solve the job, and it is left to the sender. */
export interface JobOutcome {
  readonly job: JobName
  readonly record?: JobRecord
  /** Why the queue has given it up. */
  readonly lost?: string
}

export interface Delivery {
  readonly outcomes: readonly JobOutcome[]
  /** How many more jobs the queue wants. It holds only enough to keep its workers busy. */
  readonly room: number
  readonly waitingFor?: string
}

export interface QueueSession {
  /**
   * Sends jobs, and within a moment gives the outcomes that have come in, each once. The queue keeps those until the
   * next call, in case the caller dies. Rejects if the workers refuse the study.
   */
  exchange(jobs: readonly QueuedJob[]): Promise<Delivery>
  /** Withdraws the jobs that have not ended. It never rejects. */
  close(): Promise<void>
}

export interface JobQueue {
  open(setup: QueueSetup): Promise<QueueSession>
}
