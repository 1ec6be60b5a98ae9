import { loadNodes } from '../../nodes/toolkit'
import { runSolverJob } from '../linalg/threads/run-job'
import { JobService } from '../runtime/workers/job-service'

/** What a helper thread exposes. Its owner uses it either for the jobs of an analysis or for those of a linear solver. */
export class HelperService extends JobService {
  readonly runSolverJob = runSolverJob

  constructor() {
    super(loadNodes)
  }
}
