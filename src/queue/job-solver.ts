import { sourcesOf } from '../graph/compile'
import type { NodeDefinition } from '../graph/define-node'
import { quote } from '../graph/fault'
import type { Run } from '../graph/result'
import { trimmed } from '../graph/summary'
import { drive, eventLoopTurn, fail, finish } from '../runtime/drive'
import { running } from '../runtime/evaluation'
import { inputsOf, invoke, isComputation } from '../runtime/invoke'
import { decode, encode } from '../runtime/records/encoding'
import type { JobRecord, QueuedJob, QueueSetup, Remarks } from '../runtime/records/record'
import { JobBuilder } from '../runtime/workers/job-builder'
import { serializeRuns } from '../runtime/workers/serialized-runs'
import { sizeOf } from '../runtime/workers/split-repetition'

/** Solves the jobs of a queue, given and answered as text. Its node types are the worker's own: a job cannot add any. */
export class JobSolver {
  private readonly builder = new JobBuilder()
  private upstream: QueueSetup['upstream'] = new Map()

  constructor(private readonly definitions: Promise<readonly NodeDefinition[]>) {}

  async prepare(setup: string): Promise<void> {
    const [{ graph, upstream }, definitions] = [decode<QueueSetup>(setup), await this.definitions]
    await this.builder.prepare(graph, definitions)
    this.upstream = upstream
  }

  /** Answers with a `JobRecord`, or with nothing if the job is for its sender to solve. */
  async solve(text: string): Promise<string> {
    const job = decode<QueuedJob>(text)
    await this.requireTypes(job.node)
    try {
      return encode(await this.record({ ...job, upstream: new Map([...this.upstream, ...job.upstream]) }))
    } catch {
      // The model cannot be built, or the runs are not plain data.
      return encode(undefined)
    }
  }

  private async record(job: QueuedJob): Promise<JobRecord | undefined> {
    const { builder } = this
    const { node, combination, index, keep } = job
    const [[task, definition], built, progress] = [builder.taskOf(node), new Map<string, Remarks>(), running()]
    const outputOf = builder.supplier(job, built)
    sourcesOf(task).forEach((id) => outputOf(id))
    const { jobs } = sizeOf(definition, inputsOf(task, definition, outputOf))
    const start = performance.now()
    try {
      const output = invoke(task, definition, outputOf, progress.messages, index)
      // The event loop must turn, or this process would outlive its worker.
      if (isComputation(output))
        await drive(node, output, progress, { stopped: () => false, yieldToEventLoop: eventLoopTurn })
      else finish(progress, output)
    } catch (error) {
      fail(progress, error, node, builder.tasks)
    }
    const { state, fraction, messages, output = [] } = progress
    const runs = (output as readonly Run[]).map((run) => trimmed(run, keep))
    const [serialized, seconds] = [serializeRuns(runs, definition), (performance.now() - start) / 1000]
    const report = serialized && { state, fraction, messages, seconds, serialized }
    return report && { node, combination, index, jobs: Math.max(1, jobs), built, ...report }
  }

  /** Without this, the sender would quietly solve the whole study itself. */
  private async requireTypes(analysis: string): Promise<void> {
    const [definitions, ids] = [await this.definitions, new Set([analysis])]
    for (const id of ids) {
      const task = this.builder.tasks.get(id)
      if (!task) throw new Error(`its graph has no node ${quote(id)}.`)
      if (!definitions.some(({ type }) => type === task.node.type))
        throw new Error(`it lacks the node type ${quote(task.node.type)}. Start the workers with the same --nodes.`)
      for (const source of sourcesOf(task)) ids.add(source)
    }
  }
}
