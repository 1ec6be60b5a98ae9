import { releaseProxy } from 'comlink'
import pLimit from 'p-limit'
import { catalogueOf } from '../../graph/catalogue'
import { compileGraph, sourcesOf, type Task } from '../../graph/compile'
import type { NodeDefinition } from '../../graph/define-node'
import type { Run } from '../../graph/result'
import { isList } from '../../graph/sweep'
import { DeltaWriter } from '../delta'
import { drive, eventLoopTurn, finish } from '../drive'
import { running } from '../evaluation'
import { inputsOf, invoke, isComputation } from '../invoke'
import { loadCode } from '../node-code'
import type { Job, JobReport, Setup } from './job'
import { serializeRuns, deserializeRuns } from './serialized-runs'

const REPORT_INTERVAL_MS = 60

type OnReport = ((report: JobReport) => Promise<void>) & { [releaseProxy]?(): void }

interface Built {
  readonly signature: string
  readonly inputs: readonly unknown[]
  readonly output: unknown
}

/** Solves jobs in a helper, one at a time and in the order of their arrival. */
export class JobService {
  private tasks = new Map<string, Task>()
  private modules = ''
  /** The last output of each node, so that the jobs of one model build it once. */
  private readonly built = new Map<string, Built>()
  private readonly inOrder = pLimit(1)
  private isStopped = false

  constructor(private readonly loadNodes: (modules: readonly string[]) => Promise<readonly NodeDefinition[]>) {}

  prepare({ graph, modules }: Setup): Promise<void> {
    this.isStopped = false
    return this.inOrder(async () => {
      const { tasks } = compileGraph(graph, catalogueOf(await this.loadNodes(modules)))
      await loadCode(tasks)
      this.tasks = new Map(tasks.map((task) => [task.node.id, task]))
      for (const id of this.built.keys())
        if (!this.tasks.has(id) || modules.join() !== this.modules) this.built.delete(id)
      this.modules = modules.join()
    })
  }

  /** The reports are deltas, to be read by one `DeltaReader`. The last goes through `onReport` too, to keep their order. */
  async solve(job: Job, onReport: OnReport): Promise<void> {
    const delta = new DeltaWriter()
    const send = (report: JobReport): Promise<void> => onReport(delta.write(report))
    try {
      await send(await this.inOrder(() => this.run(job, send)))
    } finally {
      // The callback's open port would keep a Node process alive.
      onReport[releaseProxy]?.()
    }
  }

  /** Ends each job at its next step. The job still reports what it has found. */
  stop(): void {
    this.isStopped = true
  }

  /** Returns the last report. */
  private async run(job: Job, send: OnReport): Promise<JobReport> {
    const [task, definition] = this.taskOf(job.node)
    const [start, progress] = [performance.now(), running()]
    const report = (): JobReport => {
      const { state, fraction, messages, output = [] } = progress
      const serialized = serializeRuns(output as readonly Run[], definition)
      if (!serialized && state !== 'running') throw new Error('The solutions cannot leave this thread.')
      const seconds = (performance.now() - start) / 1000
      return { state, fraction, messages, seconds, serialized: serialized ?? { runs: output as Run[], data: [] } }
    }
    let [nextPause, nextReport] = [start + REPORT_INTERVAL_MS, start]
    const yieldToEventLoop = async (): Promise<void> => {
      const now = performance.now()
      if (now < nextPause) return
      const sent = now < nextReport ? [] : [send(report())]
      // The report of a long motion is slow to copy. Reporting may take a twentieth of the time.
      if (sent.length > 0) nextReport = now + 20 * (performance.now() - now)
      // The receiver may be busy, so its answer is not awaited. A report that cannot be copied rejects at once.
      await Promise.race([...sent, eventLoopTurn()])
      nextPause = performance.now() + REPORT_INTERVAL_MS
    }

    await eventLoopTurn()
    if (this.isStopped) return { ...report(), state: 'stopped' }
    const output = invoke(task, definition, this.supplier(job), progress.messages, job.index)
    if (isComputation(output))
      await drive(job.node, output, progress, { stopped: () => this.isStopped, yieldToEventLoop })
    else finish(progress, output)
    return report()
  }

  /** Gives the outputs of the nodes upstream. Their messages are dropped, because the scheduler's thread has built them too. */
  private supplier({ combination, upstream }: Job): (id: string) => unknown {
    const outputs = new Map<string, unknown>()
    const outputOf = (id: string): unknown => {
      if (!outputs.has(id)) outputs.set(id, make(id))
      return outputs.get(id)
    }
    const make = (id: string): unknown => {
      const [task, definition] = this.taskOf(id)
      if (isList(task)) return combination[id]
      const serialized = upstream.get(id)
      return serialized
        ? deserializeRuns(serialized, definition, inputsOf(task, definition, outputOf))
        : this.build(id, outputOf)
    }
    return outputOf
  }

  private build(id: string, outputOf: (id: string) => unknown): unknown {
    const [task, definition] = this.taskOf(id)
    const inputs = sourcesOf(task).sort().map(outputOf)
    const known = this.built.get(id)
    if (known?.signature === task.signature && inputs.every((input, i) => Object.is(input, known.inputs[i])))
      return known.output
    this.built.delete(id)
    const output = invoke(task, definition, outputOf, [])
    if (isComputation(output)) throw new Error('A helper cannot run a long node that is not an analysis.')
    this.built.set(id, { signature: task.signature, inputs, output })
    return output
  }

  private taskOf(id: string): [Task, NodeDefinition] {
    const task = this.tasks.get(id)
    if (!task?.definition) throw new Error(`The node ${id} cannot run in this thread.`)
    return [task, task.definition]
  }
}
