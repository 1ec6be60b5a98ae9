import { proxy, type ProxyMarked } from 'comlink'
import { compileGraph } from '../../graph/compile'
import { Executor } from '../../graph/executor'
import type { Graph } from '../../graph/graph'
import { jobSize, type JobSize } from '../../graph/job-size'
import type { Snapshot } from '../../graph/snapshot'
import { catalogue, definitions } from '../model/library'
import { workerThreads } from './helpers'
import { ViewService } from './view-service'

/** What the page may ask of a worker. */
export class SolverService {
  readonly view: ViewService & ProxyMarked
  private readonly executor = new Executor()
  private readonly threads = workerThreads()
  private controller?: AbortController

  constructor(private readonly nodesLoaded: Promise<unknown>) {
    this.view = proxy(new ViewService(catalogue, nodesLoaded))
  }

  async measure(graph: Graph): Promise<JobSize | undefined> {
    await this.nodesLoaded
    return jobSize(graph, definitions)
  }

  async run(graph: Graph, onProgress: (snapshot: Snapshot) => void): Promise<Snapshot> {
    const { signal } = (this.controller = new AbortController())
    const { executor, threads, view } = this
    await this.nodesLoaded
    view.runs = []
    const snapshot = await executor.execute(compileGraph(graph, catalogue), { signal, onProgress, threads })
    view.runs = snapshot.result.runs
    return snapshot
  }

  stop(): void {
    this.controller?.abort()
  }
}
