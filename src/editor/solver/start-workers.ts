import { RemoteWorker } from '../../runtime/workers/remote-worker'
import { webThread } from '../../threads/web-thread'
import { nodeModules } from '../model/library'
import type { DeckService } from './deck-service'
import type { SolverService } from './solver-service'
import type { VerifyService } from './verify-service'

/** The worker's name lists the modules of nodes that the page has loaded, so that it loads them too. */
export function startSolverWorker(): RemoteWorker<SolverService> {
  const name = JSON.stringify(nodeModules)
  return new RemoteWorker(
    webThread(() => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module', name })),
  )
}

/** It has an entry of its own, so that its code loads only when it is wanted. */
export function startVerifyWorker(): RemoteWorker<VerifyService> {
  const name = JSON.stringify(nodeModules)
  return new RemoteWorker(
    webThread(() => new Worker(new URL('./verify-worker.ts', import.meta.url), { type: 'module', name })),
  )
}

export function startDeckWorker(): RemoteWorker<DeckService> {
  const name = JSON.stringify(nodeModules)
  return new RemoteWorker(
    webThread(() => new Worker(new URL('./deck-worker.ts', import.meta.url), { type: 'module', name })),
  )
}
