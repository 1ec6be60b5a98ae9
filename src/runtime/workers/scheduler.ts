import type { NodeDefinition } from '../../graph/define-node'
import type { Combination } from '../../graph/sweep'
import { running, waiting } from '../evaluation'
import { Helper } from './helper'
import type { JobReport, Setup } from './job'
import { deserializeRuns } from './serialized-runs'
import { SplitRepetition, type JobEntry, type PreparedRepetition } from './split-repetition'
import type { Threads } from './threads'

/** From this many unknowns on, a job takes longer than a helper needs to start. */
const LARGE = 20_000

/** A job that has come this far will end within a few steps. */
const NEARLY_DONE = 2 / 3

/** A generous guess at a job's memory. The size of the factors is known only once the job is under way. */
const bytesOf = (unknowns: number): number => 60e6 + 20e3 * unknowns

export interface ScheduledAnalysis {
  readonly id: string
  readonly definition: NodeDefinition
  /** Those still to be solved. */
  readonly combinations: readonly Combination[]
  /** Missing if no helper could compile the graph. */
  readonly setup?: Setup
  /** Builds the inputs. Gives nothing if the repetition cannot run. */
  prepare(combination: Combination): Promise<PreparedRepetition | undefined>
  /** Reports the progress and lets messages in, if it is time to. */
  yieldToEventLoop(): Promise<void>
}

/** Solves all jobs of one analysis. This thread solves jobs too, and hands others to helpers between its steps. */
export class Scheduler {
  private readonly started = performance.now()
  private readonly queue: JobEntry[] = []
  /** One that has died stays here and is not replaced, because the next would probably die too. */
  private readonly helpers: Helper[] = []
  /** The jobs that helpers hold. */
  private readonly delegated = new Map<JobEntry, Helper>()
  private prepared = 0
  private solvedHere = 0
  private jobsPerRepetition = 1
  private mostUnknowns = 0
  private current?: JobEntry
  /** Resumes `complete` while it waits for the helpers. */
  private wake?: () => void

  constructor(
    private readonly analysis: ScheduledAnalysis,
    private readonly threads?: Threads,
    private readonly signal?: AbortSignal,
  ) {}

  get hasHelpers(): boolean {
    return this.helpers.some(({ worker }) => worker.isAlive)
  }

  get busyHelpers(): number {
    return this.helpers.filter(({ jobs }) => jobs > 0).length
  }

  async complete(): Promise<void> {
    const stop = (): void => this.helpers.forEach(({ worker }) => worker.notify((service) => service.stop()))
    this.signal?.addEventListener('abort', stop)
    try {
      for (;;) {
        const entry = await this.take('here')
        if (entry) await this.solveHere(entry)
        else if (this.queue.length > 0) continue
        else if (this.delegated.size > 0) await new Promise<void>((resume) => (this.wake = resume))
        else return
        await this.analysis.yieldToEventLoop()
      }
    } finally {
      this.signal?.removeEventListener('abort', stop)
      for (const { worker, jobs } of this.helpers) {
        // Terminating a worker is the only sure way to free the memory of a large model at once.
        if (jobs > 0 || this.mostUnknowns >= LARGE) worker.terminate()
        else this.threads?.pool.release(worker)
      }
    }
  }

  /** To be called between the steps of this thread's own job. Records its progress, and gives the helpers jobs. */
  async dispatch(): Promise<void> {
    this.current?.parent.update()
    this.addHelpers()
    for (let helper; (helper = this.freeHelper());) {
      const entry = await this.take('helper')
      if (!entry) return
      // While its model was built, the helper may have died or the user may have stopped. Or the model is too large.
      if (helper !== this.freeHelper()) return void this.queue.unshift(entry)
      void this.solveOn(helper, entry)
    }
  }

  /** About how many jobs no thread has taken yet. */
  private get jobsLeft(): number {
    return this.queue.length + this.jobsPerRepetition * (this.analysis.combinations.length - this.prepared)
  }

  /** How many helpers the cores and the memory allow. */
  private get capacity(): number {
    const { threads } = this
    if (!threads || this.signal?.aborted) return 0
    return Math.min(threads.count, Math.floor(threads.memory / bytesOf(this.mostUnknowns))) - 1
  }

  private addHelpers(): void {
    const [{ threads, helpers }, { setup }] = [this, this.analysis]
    if (!threads || !setup) return
    const wanted = Math.min(this.capacity, this.jobsLeft + this.busyHelpers)
    while (helpers.length < wanted && (threads.pool.idleCount > 0 || this.isWorthStarting(threads.startupMs)))
      helpers.push(new Helper(threads.pool.acquire(), setup))
  }

  /** Whether jobs would still be waiting by the time that a new helper has reached full speed. */
  private isWorthStarting(startupMs: number): boolean {
    const elapsed = performance.now() - this.started
    const fraction = this.current?.progress.fraction ?? 0
    const untilLastJob = (elapsed * (this.jobsLeft - fraction)) / (this.solvedHere + fraction)
    return this.mostUnknowns >= LARGE || (elapsed >= startupMs && untilLastJob >= 2 * startupMs)
  }

  /**
   * A helper gets a second job in advance, so that it need not wait for `dispatch` and for the model. Near the end, only
   * one that is about to finish before this thread does.
   */
  private freeHelper(): Helper | undefined {
    const holding = (count: number): Helper[] => this.helpers.filter(({ isReady, jobs }) => isReady && jobs === count)
    const [idle] = this.busyHelpers < this.capacity ? holding(0) : []
    if (idle || this.capacity <= 0) return idle
    const areManyLeft = this.jobsLeft > 2 * (this.helpers.length + 1)
    return holding(1).find((helper) => areManyLeft || this.isAboutToFinish(helper))
  }

  private isAboutToFinish(helper: Helper): boolean {
    const lead = Math.max(NEARLY_DONE, this.current?.progress.fraction ?? 0)
    return [...this.delegated].some(([{ progress }, holder]) => holder === helper && progress.fraction > lead)
  }

  /** The models of a sweep are built one at a time, as jobs are taken. */
  private async take(solver: 'here' | 'helper'): Promise<JobEntry | undefined> {
    const { analysis, queue } = this
    for (;;) {
      const place = queue.findIndex(({ staysHere }) => solver === 'here' || !staysHere)
      if (place >= 0) {
        const [entry] = queue.splice(place, 1)
        if (entry.parent.needs(entry)) return entry
        continue
      }
      // If jobs wait for this thread, building further models would only fill the memory.
      if (queue.length > 0 || this.prepared === analysis.combinations.length) return undefined
      const prepared = await analysis.prepare(analysis.combinations[this.prepared++])
      if (!prepared) continue
      const split = new SplitRepetition(prepared, analysis.definition, analysis.id)
      split.update()
      queue.push(...split.jobs)
      this.jobsPerRepetition = split.jobs.length
      this.mostUnknowns = Math.max(this.mostUnknowns, split.unknowns)
    }
  }

  private async solveHere(entry: JobEntry): Promise<void> {
    if (this.signal?.aborted) entry.progress.state = 'stopped'
    else {
      // They start up during the first step.
      if (this.mostUnknowns >= LARGE) this.addHelpers()
      this.current = entry
      entry.progress = running()
      await entry.parent.prepared.solve(entry.index, entry.progress)
      this.current = undefined
      this.solvedHere++
    }
    entry.parent.update()
  }

  private async solveOn(helper: Helper, entry: JobEntry): Promise<void> {
    const [{ id, definition }, { parent, index }] = [this.analysis, entry]
    const { combination, inputs } = parent.prepared
    const onReport = ({ serialized, ...progress }: JobReport): void => {
      entry.progress = { ...progress, output: deserializeRuns(serialized, definition, inputs) }
      parent.update()
      this.wake?.()
    }
    this.delegated.set(entry, helper)
    try {
      await helper.solve({ node: id, combination, index, upstream: parent.prepared.upstream() }, onReport)
    } catch {
      // The cause may lie with the helper, so this thread solves the job again. Its steps stay in view until then.
      entry.progress = { ...waiting(), output: entry.progress.output }
      entry.staysHere = true
      this.queue.unshift(entry)
    }
    this.delegated.delete(entry)
    this.wake?.()
  }
}
