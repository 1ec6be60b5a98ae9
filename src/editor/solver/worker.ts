import { expose, proxy } from 'comlink'
import { compileGraph } from '../../graph/compile'
import { Executor } from '../../graph/executor'
import type { Graph } from '../../graph/graph'
import { jobSize, type JobSize } from '../../graph/job-size'
import type { Snapshot } from '../../graph/snapshot'
import { addNodeModules, catalogue, definitions } from '../model/library'
import { ViewService } from './view-service'

const nodesLoaded = addNodeModules(JSON.parse(self.name))
const executor = new Executor()
const view = proxy(new ViewService(catalogue, nodesLoaded))
let controller: AbortController | undefined

const service = {
  view,
  async measure(graph: Graph): Promise<JobSize | undefined> {
    await nodesLoaded
    return jobSize(graph, definitions)
  },
  async run(graph: Graph, onProgress: (snapshot: Snapshot) => void): Promise<Snapshot> {
    controller = new AbortController()
    await nodesLoaded
    view.runs = []
    const snapshot = await executor.execute(compileGraph(graph, catalogue), { signal: controller.signal, onProgress })
    view.runs = snapshot.result.runs
    return snapshot
  },
  stop(): void {
    controller?.abort()
  },
}

export type SolverService = typeof service

expose(service)
