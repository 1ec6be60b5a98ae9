import { wrap, type Remote } from 'comlink'
import { nodeModules } from '../model/library'
import type { SolverService } from './solver-service'

export interface Thread {
  readonly worker: Worker
  readonly service: Remote<SolverService>
}

/** The worker's name lists the modules of nodes that it must load, as the page has. */
export function startThread(): Thread {
  const worker = new Worker(new URL('./worker.ts', import.meta.url), {
    type: 'module',
    name: JSON.stringify(nodeModules),
  })
  return { worker, service: wrap<SolverService>(worker) }
}
