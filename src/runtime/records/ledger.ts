import type { NodeDefinition } from '../../graph/define-node'
import type { Run } from '../../graph/result'
import { trimmed } from '../../graph/summary'
import { givesRuns, type Combination } from '../../graph/sweep'
import { waiting, type Evaluation, type Repetition } from '../evaluation'
import { deserializeRuns, serializeRuns, upstreamOf } from '../workers/serialized-runs'
import { isOpen, joinJobs, type PreparedRepetition } from '../workers/split-repetition'
import type { JobName, JobRecord, Journal, Remarks } from './record'

/** Turns the jobs of one analysis into records, and records back into its repetitions. */
export class Ledger {
  readonly upstream: readonly Evaluation[]
  /** The nodes that a job builds for itself. */
  private readonly built: readonly Evaluation[]

  constructor(
    readonly evaluation: Evaluation,
    readonly definition: NodeDefinition,
    evaluations: ReadonlyMap<string, Evaluation>,
    readonly prepare: (combination: Combination) => Promise<PreparedRepetition | undefined>,
    private readonly journal?: Journal,
  ) {
    this.upstream = upstreamOf(evaluation.task, evaluations)
    this.built = this.upstream.filter(({ isRepeated, task }) => isRepeated && !givesRuns(task))
  }

  /** Takes over what the journal has of the repetitions that are due. */
  async resume(): Promise<void> {
    const { evaluation, journal } = this
    const due = evaluation.dueCombinations
    const keys = new Set(due.map((combination) => evaluation.keyOf(combination)))
    for (const record of journal?.read(evaluation.task.node.id) ?? [])
      if (keys.has(evaluation.keyOf(record.combination))) await this.adopt(record)
    this.handBack(due)
  }

  /** Records a job that this process has solved. */
  write(combination: Combination, index: number, jobs: readonly Repetition[]): void {
    const { evaluation, journal } = this
    if (!journal) return
    const { state, fraction, seconds, messages, output } = jobs[index]
    const runs = (output as readonly Run[]).map((run) => trimmed(run, evaluation.keepOf(combination, jobs.length)))
    const serialized = serializeRuns(runs, this.definition)
    const built = new Map<string, Remarks>()
    for (const source of this.built) {
      const { messages = [], conditions, seconds = 0 } = source.at(combination) ?? {}
      built.set(source.task.node.id, { messages, conditions, seconds })
    }
    const name = { node: evaluation.task.node.id, combination, index }
    if (serialized) journal.write({ ...name, jobs: jobs.length, state, fraction, seconds, messages, serialized, built })
  }

  /** Takes in a job that a worker has solved. */
  receive(record: JobRecord): Promise<void> {
    if (record.state === 'done') this.journal?.write(record)
    return this.adopt(record)
  }

  /** Marks a job that will not be solved. A later execution tries it again. */
  giveUp(job: JobName, count: number, text: string): void {
    this.enter(job, count, { ...waiting(), state: 'stopped', messages: [{ node: job.node, level: 'error', text }] })
  }

  /** Makes those of these repetitions due again that still lack a job. */
  handBack(combinations: readonly Combination[]): void {
    for (const combination of combinations) {
      const repetition = this.evaluation.at(combination)
      if (repetition?.state === 'running') repetition.state = 'waiting'
    }
  }

  /** A model is built only for a record with solutions, since they refer to it. */
  private async adopt(record: JobRecord): Promise<void> {
    const { combination, state, fraction, seconds, messages, serialized } = record
    if (!isOpen(this.evaluation.at(combination) ?? waiting())) return
    const prepared = serialized.data.some(Boolean) ? await this.prepare(combination) : undefined
    const output = prepared ? deserializeRuns(serialized, this.definition, prepared.inputs) : serialized.runs
    for (const source of this.built) {
      const remarks = record.built.get(source.task.node.id)
      if (remarks && source.isDue(combination))
        Object.assign(source.begin(combination), remarks, { state: 'done', fraction: 1 })
    }
    this.enter(record, record.jobs, { state, fraction, seconds, messages, output })
  }

  private enter({ node, combination, index }: JobName, count: number, job: Repetition): void {
    const repetition = this.evaluation.begin(combination)
    const jobs = Array.from({ length: count }, (_, i) => (i === index ? job : (repetition.jobs?.[i] ?? waiting())))
    joinJobs(repetition, jobs, node)
    if (!isOpen(repetition)) this.evaluation.releaseOutput(combination)
  }
}
