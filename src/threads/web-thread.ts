import type { StartThread } from '../runtime/workers/remote-worker'

const FAILED =
  'The solver’s script could not be loaded, or it crashed. Check the connection and any content blocker, and reload the page.'

/** `create` holds the `new Worker(…)` expression, because bundlers look for its address there. */
export function webThread(create: () => Worker): StartThread {
  return (onFailure) => {
    const worker = create()
    const fail = (event: Event): void => {
      // Otherwise the error of a helper would be raised again in its owner, and end that too.
      event.preventDefault()
      onFailure(new Error(FAILED, { cause: event }))
    }
    worker.addEventListener('error', fail)
    worker.addEventListener('messageerror', fail)
    return { endpoint: worker, terminate: () => worker.terminate() }
  }
}
