import type { Graph } from '../../graph/graph'
import type { Workload } from '../../runtime/workload'
import { startThread } from './thread'

let latest: Worker | undefined

/** Measures in a worker of its own, so that a run need not wait for it. A later call abandons this one. */
export async function measureWorkload(graph: Graph): Promise<Workload | undefined> {
  latest?.terminate()
  const { worker, service, failure } = startThread()
  latest = worker
  try {
    return await Promise.race([service.measure(graph), failure])
  } finally {
    worker.terminate()
  }
}
