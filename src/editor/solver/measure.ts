import type { Graph } from '../../graph/graph'
import type { RemoteWorker } from '../../runtime/workers/remote-worker'
import type { Workload } from '../../runtime/workload'
import type { SolverService } from './solver-service'
import { startSolverWorker } from './start-workers'

let latest: RemoteWorker<SolverService> | undefined

/** Measures in a worker of its own, so that a run need not wait for it. A later call makes this one give nothing. */
export function measureWorkload(graph: Graph): Promise<Workload | undefined> {
  latest?.terminate()
  const worker = (latest = startSolverWorker())
  return worker.call((service) => service.measure(graph)).finally(() => worker.terminate())
}
