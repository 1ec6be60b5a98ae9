import { runRangeJob, type RangeJob } from '../multifrontal/range-job'
import { runPartsJob, type PartsJob } from '../substructures/parts-job'
import { ENDED, FAILED, type SolverJob } from './helpers'

/** Does a job in a helper, and wakes the thread that is blocked in `delegate`. */
export function runSolverJob(job: SolverJob, counters: Int32Array): void {
  try {
    if (job.kind === 'parts') runPartsJob(job as PartsJob)
    else if (job.kind !== 'greet') runRangeJob(job as RangeJob)
  } catch {
    Atomics.add(counters, FAILED, 1)
  }
  Atomics.add(counters, ENDED, 1)
  Atomics.notify(counters, ENDED)
}
