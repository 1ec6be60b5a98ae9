import { releaseProxy } from 'comlink'
import pLimit from 'p-limit'
import type { NodeDefinition } from '../../graph/define-node'
import type { Run } from '../../graph/result'
import { DeltaWriter } from '../delta'
import { drive, eventLoopTurn, finish } from '../drive'
import { running } from '../evaluation'
import { invoke, isComputation } from '../invoke'
import type { Job, JobReport, Setup } from './job'
import { JobBuilder } from './job-builder'
import { serializeRuns } from './serialized-runs'

const REPORT_INTERVAL_MS = 60

type OnReport = ((report: JobReport) => Promise<void>) & { [releaseProxy]?(): void }

/** Solves jobs in a helper, one at a time and in the order of their arrival. */
export class JobService {
  private readonly builder = new JobBuilder()
  private readonly inOrder = pLimit(1)
  private isStopped = false

  constructor(private readonly loadNodes: (modules: readonly string[]) => Promise<readonly NodeDefinition[]>) {}

  prepare({ graph, modules }: Setup): Promise<void> {
    this.isStopped = false
    return this.inOrder(async () => this.builder.prepare(graph, await this.loadNodes(modules), modules.join()))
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
    const [task, definition] = this.builder.taskOf(job.node)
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
    const output = invoke(task, definition, this.builder.supplier(job), progress.messages, job.index)
    if (isComputation(output))
      await drive(job.node, output, progress, { stopped: () => this.isStopped, yieldToEventLoop })
    else finish(progress, output)
    return report()
  }
}
