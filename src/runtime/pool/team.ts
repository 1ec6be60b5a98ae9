import type { NodeDefinition } from '../../graph/define-node'
import { DeltaReader } from '../delta'
import { waiting } from '../evaluation'
import type { Job } from './call'
import type { Helper, Pool } from './pool'
import type { Setup, Reply } from './protocol'
import { deserializeRuns } from './serialized-runs'

/** Until a helper has worked for this many seconds, its code is not compiled for speed. */
const WARM_SECONDS = 1

export interface Lease {
  readonly helper: Helper
  ready: boolean
  /** By ticket. The first is in progress. */
  readonly jobs: Map<number, Job>
  readonly reports: DeltaReader
}

export interface TeamEvents {
  /** A job has to be done again. */
  returned(job: Job): void
  /** Something has been heard. */
  changed(): void
}

/** Tickets never repeat, so a late report cannot be taken for that of another job. */
let tickets = 0

/** The helpers that one analysis has borrowed, and the jobs that they hold. */
export class Team {
  private readonly leases = new Set<Lease>()
  private borrowed = 0

  constructor(
    private readonly pool: Pool,
    private readonly setup: Setup,
    private readonly node: string,
    private readonly definition: NodeDefinition,
    private readonly events: TeamEvents,
  ) {}

  get size(): number {
    return this.leases.size
  }

  get busy(): Lease[] {
    return [...this.leases].filter(({ jobs }) => jobs.size > 0)
  }

  /** Borrows until there have been `count`. One that died is not replaced, since the next would probably die too. */
  grow(count: number, mayStart: boolean): void {
    for (; this.borrowed < count && (mayStart || this.pool.idleCount > 0); this.borrowed++) {
      const helper = this.pool.borrow({ onReply: (reply) => this.hear(lease, reply), onDeath: () => this.lose(lease) })
      if (!helper) continue
      const lease: Lease = { helper, ready: false, jobs: new Map(), reports: new DeltaReader() }
      this.leases.add(lease)
      helper.send({ kind: 'setup', ...this.setup })
    }
  }

  /** The ready helper with the fewest jobs, if it has fewer than `depth`. */
  free(depth: number): Lease | undefined {
    const ready = [...this.leases].filter(({ ready, jobs }) => ready && jobs.size < depth)
    return ready.sort((a, b) => a.jobs.size - b.jobs.size).at(0)
  }

  /** Says whether the job could be sent. */
  assign({ helper, jobs }: Lease, job: Job): boolean {
    const { opening } = job.call
    const [given, ticket] = [opening.given(), ++tickets]
    if (!given) return false
    try {
      helper.send({ kind: 'solve', ticket, node: this.node, combination: opening.combination, job: job.index, given })
    } catch {
      // A node of the user's has put something in its runs that cannot be copied.
      return false
    }
    jobs.set(ticket, job)
    helper.hold(true)
    return true
  }

  /** The jobs that the caller might finish sooner: those not begun, then those of helpers that are still cold. */
  laggards(): Job[] {
    const queued = this.busy.flatMap(({ jobs }) => [...jobs.values()].slice(1))
    const cold = this.busy.flatMap(({ helper, jobs: [[, job]] }) =>
      helper.experience + job.progress.seconds < WARM_SECONDS ? [job] : [],
    )
    return [...queued, ...cold.sort((a, b) => a.progress.fraction - b.progress.fraction)]
  }

  /** Takes a job away. Nothing more is heard of it. */
  withdraw(job: Job): void {
    for (const { helper, jobs } of this.leases) {
      for (const [ticket, held] of jobs) {
        if (held !== job) continue
        helper.send({ kind: 'stop', ticket })
        helper.experience += job.progress.seconds
        jobs.delete(ticket)
      }
    }
  }

  /** Each job ends at its next step, and reports what it has found. */
  stop(): void {
    for (const { helper, jobs } of this.leases) for (const ticket of jobs.keys()) helper.send({ kind: 'stop', ticket })
  }

  /** Ending a helper is the one sure way to free its memory at once. */
  dismiss(keep: boolean): void {
    for (const { helper, jobs } of this.leases) {
      if (keep && jobs.size === 0) helper.release()
      else helper.end()
    }
    this.leases.clear()
  }

  private hear(lease: Lease, reply: Reply): void {
    if (reply === 'ready') lease.ready = true
    else {
      const job = lease.jobs.get(reply.ticket)
      if (!job) return
      const { ticket, serialized, ...progress } = lease.reports.read(reply)
      if (progress.state !== 'running') {
        lease.jobs.delete(ticket)
        lease.helper.experience += progress.seconds
      }
      if (progress.state === 'failed') this.giveBack(job)
      else job.progress = { ...progress, output: deserializeRuns(serialized, this.definition, job.call.opening.inputs) }
      job.call.gather()
    }
    this.events.changed()
  }

  private lose(lease: Lease): void {
    this.leases.delete(lease)
    for (const job of lease.jobs.values()) this.giveBack(job)
    this.events.changed()
  }

  /** What it has found stays in view until it is begun again, and in the result if it never is. */
  private giveBack(job: Job): void {
    job.progress = { ...waiting(), output: job.progress.output }
    job.staysHere = true
    this.events.returned(job)
  }
}
