import type { NodeDefinition } from '../../graph/define-node'
import type { Combination } from '../../graph/sweep'
import { begun } from '../evaluation'
import { Call, isOpen, type Job, type Opening } from './call'
import type { Setup } from './protocol'
import { Team } from './team'
import type { Threads } from './threads'

/** From this many unknowns on, a job takes longer than a helper needs to start and warm up. */
const LARGE = 20_000

/** A generous guess. The size of the factors is known only once the job is under way. */
const bytesOf = (unknowns: number): number => 60e6 + 20e3 * unknowns

export interface Analysis {
  readonly id: string
  readonly definition: NodeDefinition
  /** Those still to be solved. */
  readonly combinations: readonly Combination[]
  /** Missing if no helper could compile the graph. */
  readonly setup?: Setup
  /** Builds the inputs. Gives nothing if the repetition cannot run. */
  open(combination: Combination): Promise<Opening | undefined>
  /** Shows the progress, if it is time to. */
  yieldToEventLoop(): Promise<void>
}

/** Solves all jobs of one analysis, on this thread and on helpers. This thread never waits while a job does. */
export class Batch {
  private readonly started = performance.now()
  private readonly queue: Job[] = []
  private readonly team?: Team
  private opened = 0
  private solved = 0
  private jobsPerCall = 1
  private largest = 0
  private current?: Job
  private wake?: () => void

  constructor(
    private readonly analysis: Analysis,
    private readonly threads?: Threads,
    private readonly signal?: AbortSignal,
  ) {
    const { id, definition, setup } = analysis
    if (!threads?.pool || !setup) return
    this.team = new Team(threads.pool, setup, id, definition, {
      returned: (job) => void this.queue.unshift(job),
      changed: () => this.wake?.(),
    })
  }

  /** Whether helpers are at work, or about to be. They are given jobs only while this thread pauses. */
  get isShared(): boolean {
    return (this.team?.size ?? 0) > 0
  }

  get busyHelpers(): number {
    return this.team?.busy.length ?? 0
  }

  async complete(): Promise<void> {
    const stop = (): void => this.team?.stop()
    this.signal?.addEventListener('abort', stop)
    try {
      for (;;) {
        const job = await this.take(true)
        const laggard = job || this.largest >= LARGE || this.signal?.aborted ? undefined : this.team?.laggards().at(0)
        if (job) await this.solve(job)
        else if (laggard) await this.race(laggard)
        else if (this.busyHelpers > 0) await new Promise<void>((resume) => (this.wake = resume))
        else if (this.queue.length === 0) return
        await this.analysis.yieldToEventLoop()
      }
    } finally {
      this.signal?.removeEventListener('abort', stop)
      this.team?.dismiss(this.largest < LARGE)
    }
  }

  /** To be called between the steps of this thread's own job: shows its progress, and keeps the helpers busy. */
  async attend(): Promise<void> {
    this.current?.call.gather()
    const { team, threads } = this
    if (!team || !threads || this.signal?.aborted) return
    const room = (): number => Math.min(threads.count, Math.floor(threads.memory / bytesOf(this.largest))) - 1
    team.grow(Math.min(room(), this.left + this.busyHelpers), this.repays(threads.patience))
    // A second job in hand bridges the time until this thread next attends. Near the end it would unbalance the load.
    for (let lease; (lease = team.free(this.left > 2 * threads.count ? 2 : 1));) {
      const job = await this.take(false)
      if (!job) return
      // Building inputs can let events in: the helper may have died meanwhile, or the user stopped.
      const fits = !this.signal?.aborted && lease === team.free(2) && (lease.jobs.size > 0 || this.busyHelpers < room())
      if (fits && team.assign(lease, job)) continue
      job.staysHere = fits
      return void this.queue.unshift(job)
    }
  }

  /** About how many jobs nobody has taken. */
  private get left(): number {
    return this.queue.length + this.jobsPerCall * (this.analysis.combinations.length - this.opened)
  }

  /** Whether jobs would still be waiting by the time that a new helper is up to speed. */
  private repays(patience: number): boolean {
    const elapsed = performance.now() - this.started
    const fraction = this.current?.progress.fraction ?? 0
    const untilLast = (elapsed * (this.left - fraction)) / (this.solved + fraction)
    return this.largest >= LARGE || (elapsed >= patience && untilLast >= 2 * patience)
  }

  /** The models of a sweep are built one at a time, as a thread asks for them. */
  private async take(here: boolean): Promise<Job | undefined> {
    const { analysis, queue } = this
    for (;;) {
      const place = queue.findIndex(({ staysHere }) => here || !staysHere)
      if (place >= 0) {
        const [job] = queue.splice(place, 1)
        if (job.call.wants(job)) return job
        continue
      }
      // Jobs that must stay here would otherwise have every model built ahead.
      if (queue.length > 0 || this.opened === analysis.combinations.length) return undefined
      const opening = await analysis.open(analysis.combinations[this.opened++])
      if (!opening) continue
      const call = new Call(opening, analysis.definition, analysis.id)
      call.gather()
      queue.push(...call.jobs)
      this.jobsPerCall = call.jobs.length
      this.largest = Math.max(this.largest, call.unknowns)
    }
  }

  private async solve(job: Job): Promise<void> {
    if (this.signal?.aborted) job.progress.state = 'stopped'
    else {
      this.current = job
      job.progress = begun()
      await job.call.opening.solve(job.index, job.progress, () => this.signal?.aborted ?? false)
      this.current = undefined
      this.solved++
    }
    job.call.gather()
  }

  /** Does a helper's job here too, so that a slow helper cannot hold up a small analysis. Both give the same digits. */
  private async race(job: Job): Promise<void> {
    const own = begun()
    await job.call.opening.solve(job.index, own, () => this.signal?.aborted || !isOpen(job.progress))
    if (own.state === 'stopped' || !isOpen(job.progress)) return
    this.team?.withdraw(job)
    job.progress = own
    job.call.gather()
  }
}
