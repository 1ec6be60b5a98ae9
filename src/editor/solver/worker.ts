import { expose } from 'comlink'
import { compileGraph } from '../../graph/compile'
import { Executor } from '../../graph/executor'
import type { Graph } from '../../graph/graph'
import type { Snapshot } from '../../graph/snapshot'
import { catalogue } from '../model/library'

const executor = new Executor()
let controller: AbortController | undefined

const service = {
  run(graph: Graph, onProgress: (snapshot: Snapshot) => void): Promise<Snapshot> {
    controller = new AbortController()
    return executor.execute(compileGraph(graph, catalogue), { signal: controller.signal, onProgress })
  },
  stop(): void {
    controller?.abort()
  },
}

export type SolverService = typeof service

expose(service)
