import { proxy, type ProxyMarked } from 'comlink'
import { compileGraph } from '../../graph/compile'
import type { Graph } from '../../graph/graph'
import { CheckpointWriter, type Checkpoint, type CheckpointUpdate } from '../../runtime/checkpoint'
import { Executor } from '../../runtime/executor'
import type { Snapshot } from '../../runtime/snapshot'
import type { Workload } from '../../runtime/workload'
import { workerThreads } from '../../threads/browser'
import { catalogue, definitions } from '../model/library'
import { ViewService } from './view-service'

/**
 * The progress of an execution. The last update uses the same callback as the others, since each checkpoint builds on
 * the one before.
 */
export interface Update {
  readonly snapshot: Snapshot
  readonly checkpoint: CheckpointUpdate
  readonly isLast: boolean
}

/** The results of an earlier worker for `graph`. `runs` is their number of runs. */
export interface Saved {
  readonly graph: Graph
  readonly checkpoint: Checkpoint
  readonly runs: number
}

/** The service that the solver's worker exposes to the page. */
export class SolverService {
  readonly view: ViewService & ProxyMarked
  private readonly executor = new Executor()
  private readonly threads = workerThreads()
  private readonly checkpoints = new CheckpointWriter()
  private controller?: AbortController

  constructor(private readonly nodesLoaded: Promise<unknown>) {
    this.view = proxy(new ViewService(catalogue, nodesLoaded))
  }

  async measure(graph: Graph): Promise<Workload | undefined> {
    await this.nodesLoaded
    const { workloadOf } = await import('../../runtime/workload')
    return workloadOf(graph, definitions)
  }

  /** `next` is the graph that is about to run, if any. */
  restore({ graph, checkpoint, runs }: Saved, next: Graph = graph): void {
    this.view.runs = this.nodesLoaded.then(async () => {
      const [saved, plan] = [graph, next].map((each) => compileGraph(each, catalogue))
      const { result } = await this.executor.restore(checkpoint, saved, plan)
      // The page refers to runs by index. If one is missing, the indices would point to the wrong runs.
      return result.runs.length === runs ? result.runs : []
    })
  }

  async run(graph: Graph, onUpdate: (update: Update) => Promise<void>, onQueue: boolean = false): Promise<void> {
    const { signal } = (this.controller = new AbortController())
    const { executor, threads, view, checkpoints } = this
    const report = (snapshot: Snapshot, isLast: boolean = false): Promise<void> => {
      view.runs = Promise.resolve(snapshot.result.runs)
      return onUpdate({ snapshot, checkpoint: checkpoints.write(executor.analyses), isLast })
    }
    // A restore must end first.
    await Promise.all([this.nodesLoaded, view.runs])
    view.runs = Promise.resolve([])
    const queue = onQueue ? (await import('./served-queue')).servedQueue(signal) : undefined
    const snapshot = await executor.execute(compileGraph(graph, catalogue), {
      signal,
      onProgress: report,
      threads,
      queue,
    })
    await report(snapshot, true)
  }

  stop(): void {
    this.controller?.abort()
  }
}
