import { loadNodes } from '../../nodes/toolkit'
import { serveSolverRequest } from '../linalg/threads/serve'
import { JobService } from '../runtime/workers/job-service'

/** What a helper thread exposes. Its owner uses it either for the jobs of an analysis or for the requests of a linear solver. */
export class HelperService extends JobService {
  readonly serveSolverRequest = serveSolverRequest

  constructor() {
    super(loadNodes)
  }
}
