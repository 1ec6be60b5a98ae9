import { wrap, type Remote } from 'comlink'
import { nodeModules } from '../model/library'
import type { SolverService } from './solver-service'
import type { VerifyService } from './verify-service'

export interface Thread<Service = SolverService> {
  readonly worker: Worker
  readonly service: Remote<Service>
  /** Rejects if the worker does not load, or dies. Its service then never answers, so each call must race this. */
  readonly failure: Promise<never>
}

const FAILED =
  'The solver’s script could not be loaded, or it crashed. Check the connection and any content blocker, and reload the page.'

function threadOf<Service>(worker: Worker): Thread<Service> {
  const failure = new Promise<never>((_, reject) => (worker.onerror = () => reject(new Error(FAILED))))
  // A worker may fail while no call is waiting.
  failure.catch(() => undefined)
  return { worker, service: wrap<Service>(worker), failure }
}

/** The worker's name lists the modules of nodes that it must load, as the page has. */
export function startThread(): Thread {
  const worker = new Worker(new URL('./worker.ts', import.meta.url), {
    type: 'module',
    name: JSON.stringify(nodeModules),
  })
  return threadOf(worker)
}

/** It has an entry of its own, so that its code loads only when it is wanted. */
export function startVerifyThread(): Thread<VerifyService> {
  const worker = new Worker(new URL('./verify-worker.ts', import.meta.url), {
    type: 'module',
    name: JSON.stringify(nodeModules),
  })
  return threadOf(worker)
}
