import { wrap, type Remote } from 'comlink'
import { nodeModules } from '../model/library'
import type { SolverService } from './solver-service'
import type { VerifyService } from './verify-service'

export interface Thread<Service = SolverService> {
  readonly worker: Worker
  readonly service: Remote<Service>
}

/** The worker's name lists the modules of nodes that it must load, as the page has. */
export function startThread(): Thread {
  const worker = new Worker(new URL('./worker.ts', import.meta.url), {
    type: 'module',
    name: JSON.stringify(nodeModules),
  })
  return { worker, service: wrap<SolverService>(worker) }
}

/** It has an entry of its own, so that its code loads only when it is wanted. */
export function startVerifyThread(): Thread<VerifyService> {
  const worker = new Worker(new URL('./verify-worker.ts', import.meta.url), {
    type: 'module',
    name: JSON.stringify(nodeModules),
  })
  return { worker, service: wrap<VerifyService>(worker) }
}
