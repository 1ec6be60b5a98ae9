import type { NodeDefinition } from '../../graph/define-node'
import type { Combination } from '../../graph/sweep'
import { waiting, type Repetition } from '../evaluation'
import { distinct, stopMessage } from '../snapshot'
import type { SerializedRuns } from './serialized-runs'

/** One repetition of an analysis, with its inputs built. */
export interface PreparedRepetition {
  readonly combination: Combination
  readonly repetition: Repetition
  readonly inputs: Record<string, unknown>
  /** The runs of the analyses upstream. Throws if they cannot leave this thread. */
  upstream(): ReadonlyMap<string, SerializedRuns>
  /** Solves one job on this thread. It never rejects. */
  solve(index: number, progress: Repetition): Promise<void>
  /** Called once for each job that is solved, with the progress of them all. */
  onDone?(index: number, jobs: readonly Repetition[]): void
  /** Called once, when `repetition` is final. */
  close(): void
}

/** The scheduler's record of a job. */
export interface JobEntry {
  readonly parent: SplitRepetition
  readonly index: number
  progress: Repetition
  /** Set if it failed on a helper, or could not be sent to one. */
  staysHere?: boolean
}

export const isOpen = ({ state }: Repetition): boolean => state === 'waiting' || state === 'running'

export function sizeOf(
  { sharing }: NodeDefinition,
  inputs: PreparedRepetition['inputs'],
): { jobs: number; unknowns: number } {
  const unknown = { jobs: 1, unknowns: 0 }
  try {
    return sharing?.size(inputs) ?? unknown
  } catch {
    // Inputs that cannot be measured fail again when the node is called, and are reported then.
    return unknown
  }
}

/** Splits a repetition into jobs. Their runs and messages are joined in the order of the jobs, whichever ends first. */
export class SplitRepetition {
  readonly jobs: readonly JobEntry[]
  readonly unknowns: number
  private readonly unsolved: Set<JobEntry>

  constructor(
    readonly prepared: PreparedRepetition,
    definition: NodeDefinition,
    private readonly id: string,
  ) {
    const { jobs, unknowns } = sizeOf(definition, prepared.inputs)
    this.jobs = Array.from({ length: Math.max(1, jobs) }, (_, index) => {
      const earlier = prepared.repetition.jobs?.[index]
      const progress = earlier?.state === 'done' ? earlier : { ...waiting(), output: earlier?.output }
      return { parent: this, index, progress }
    })
    this.unknowns = unknowns
    this.unsolved = new Set(this.jobs.filter(({ progress }) => isOpen(progress)))
  }

  /** Whether the job is still to be solved. */
  needs(job: JobEntry): boolean {
    return isOpen(job.progress) && job.index < counted(this.jobs.map(({ progress }) => progress)).length
  }

  update(): void {
    const { repetition } = this.prepared
    if (!isOpen(repetition)) return
    const all = this.jobs.map(({ progress }) => progress)
    for (const job of this.jobs)
      if (job.progress.state === 'done' && this.unsolved.delete(job)) this.prepared.onDone?.(job.index, all)
    joinJobs(repetition, all, this.id)
    if (!isOpen(repetition)) this.prepared.close()
  }
}

/** Sums the progress of the jobs of the analysis `id` into their repetition. */
export function joinJobs(repetition: Repetition, jobs: readonly Repetition[], id: string): void {
  const all = counted(jobs)
  const states = new Set(all.map(({ state }) => state))
  const worst = (['failed', 'blocked', 'stopped'] as const).find((state) => states.has(state))
  const messages = all.flatMap((each) => each.messages)
  repetition.state = all.some(isOpen) ? 'running' : (worst ?? 'done')
  repetition.output = all.flatMap(({ output }) => output ?? [])
  repetition.fraction = all.reduce((sum, { fraction }) => sum + fraction, 0) / jobs.length
  repetition.seconds = all.reduce((sum, { seconds }) => sum + seconds, 0)
  repetition.jobs = isOpen(repetition) || repetition.state === 'stopped' ? all : undefined
  if (repetition.state === 'stopped' && !messages.some(({ level }) => level === 'error')) messages.push(stopMessage(id))
  repetition.messages.splice(0, Infinity, ...distinct(messages))
}

/** The jobs up to the first that failed. One thread would not have gone further, and the result must be the same. */
function counted(jobs: readonly Repetition[]): readonly Repetition[] {
  const last = jobs.findIndex(({ state }) => state === 'failed' || state === 'blocked')
  return last < 0 ? jobs : jobs.slice(0, last + 1)
}
