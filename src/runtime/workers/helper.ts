import { proxy } from 'comlink'
import { DeltaReader } from '../delta'
import type { Job, JobReport, Setup } from './job'
import type { JobService } from './job-service'
import type { RemoteWorker } from './remote-worker'

/** A worker that one analysis has borrowed from the pool. */
export class Helper {
  /** How many jobs it has been sent and has not finished. */
  jobs = 0
  private isPrepared = false

  constructor(
    readonly worker: RemoteWorker<JobService>,
    setup: Setup,
  ) {
    // If this fails, the helper never becomes ready and gets no job.
    worker.notify((service) => service.prepare(setup).then(() => (this.isPrepared = true)))
  }

  get isReady(): boolean {
    return this.isPrepared && this.worker.isAlive
  }

  /** Resolves after the last report. Rejects if the job throws or the worker dies. */
  async solve(job: Job, onReport: (report: JobReport) => void): Promise<void> {
    const delta = new DeltaReader()
    // Reports have a channel of their own, so one may arrive after the call has failed.
    let isOpen = true
    this.jobs++
    await new Promise<void>((resolve, reject) => {
      const receive = async (report: JobReport): Promise<void> => {
        if (!isOpen) return
        onReport(delta.read(report))
        if (report.state !== 'running') resolve()
      }
      this.worker.call((service) => service.solve(job, proxy(receive))).catch(reject)
    }).finally(() => {
      isOpen = false
      this.jobs--
    })
  }
}
