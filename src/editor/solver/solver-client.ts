import { proxy, type Remote } from 'comlink'
import type { Graph } from '../../graph/graph'
import { CheckpointReader } from '../../runtime/checkpoint'
import type { Snapshot } from '../../runtime/snapshot'
import type { RemoteWorker } from '../../runtime/workers/remote-worker'
import type { Saved, SolverService, Update } from './solver-service'
import { startSolverWorker } from './start-workers'
import type { ViewService } from './view-service'

/** How long the worker may take to stop by itself. If it is terminated, the next has to build the models again. */
const GRACE_MS = 200

/** Runs graphs in a worker, one at a time. If the worker is terminated, the next one takes over its results. */
export class SolverClient {
  private worker?: RemoteWorker<SolverService>
  private checkpoints = new CheckpointReader()
  /** The checkpoint that came with the last snapshot. */
  private saved?: Saved
  /** The call of the run in progress. */
  private running?: Promise<unknown>

  /** Resolves to the last snapshot, or to nothing if the worker had to be terminated. */
  async run(graph: Graph, onProgress: (snapshot: Snapshot) => void, onQueue?: boolean): Promise<Snapshot | undefined> {
    const worker = this.started(graph)
    let last: Snapshot | undefined
    const receive = async ({ snapshot, checkpoint, isLast }: Update): Promise<void> => {
      if (!worker.isAlive) return
      this.saved = { graph, checkpoint: this.checkpoints.read(checkpoint), runs: snapshot.result.runs.length }
      if (isLast) last = snapshot
      else onProgress(snapshot)
    }
    try {
      await (this.running = worker.call((service) => service.run(graph, proxy(receive), onQueue)))
      return last
    } catch (error) {
      worker.terminate()
      throw error
    } finally {
      this.running = undefined
    }
  }

  /** Resolves to nothing if the worker is terminated first. */
  ask<Answer>(question: (view: Remote<ViewService>) => Promise<Answer>): Promise<Answer | undefined> {
    return this.started().call((service) => question(service.view))
  }

  /** A worker receives no message during a long factorisation, so it is terminated if it does not stop soon. */
  stop(): void {
    const { worker, running } = this
    if (!worker || !running) return
    worker.notify((service) => service.stop())
    setTimeout(() => this.running === running && worker.terminate(), GRACE_MS)
  }

  /** Terminates the worker and forgets its results, which frees all their memory. */
  clear(): void {
    this.worker?.terminate()
    this.saved = undefined
  }

  /** A new worker restores only the results that are valid for `graph`, which it is about to run. */
  private started(graph?: Graph): RemoteWorker<SolverService> {
    if (this.worker?.isAlive) return this.worker
    const { saved } = this
    this.worker = startSolverWorker()
    this.checkpoints = new CheckpointReader()
    if (saved) this.worker.notify((service) => service.restore(saved, graph))
    return this.worker
  }
}
