/*
 * The one worker protocol. A worker exposes a service object through comlink, and its owner calls the service's methods
 * through a `RemoteWorker`. Progress comes back through a callback that is passed with comlink's `proxy`. A call rejects
 * if the method throws or the worker dies.
 */
import { wrap, type Endpoint, type Remote } from 'comlink'

/** A running thread of a browser or of Node. */
export interface Thread {
  readonly endpoint: Endpoint
  terminate(): void
  /** Sets whether the thread prevents the process from exiting. */
  keepAlive?(needed: boolean): void
}

/** `onFailure` is to be called if the thread does not load, or dies. */
export type StartThread = (onFailure: (error: unknown) => void) => Thread

interface PendingCall {
  resolve(nothing: undefined): void
  reject(error: unknown): void
}

export class RemoteWorker<Service> {
  private running?: { readonly thread: Thread; readonly service: Remote<Service> }
  private failure?: unknown
  private readonly pending = new Set<PendingCall>()

  constructor(startThread: StartThread) {
    try {
      const thread = startThread((error) => this.end(error))
      this.running = { thread, service: wrap<Service>(thread.endpoint) }
    } catch (error) {
      this.failure = error
    }
  }

  get isAlive(): boolean {
    return this.running !== undefined
  }

  /** Sends the request at once. Resolves to `undefined` if the worker is terminated before it answers. */
  call<Answer>(request: (service: Remote<Service>) => Promise<Answer>): Promise<Answer | undefined> {
    return new Promise((resolve, reject) => {
      if (!this.running) return this.failure ? reject(this.failure) : resolve(undefined)
      const { thread, service } = this.running
      const call = { resolve, reject }
      this.pending.add(call)
      thread.keepAlive?.(true)
      void request(service)
        .then(resolve, reject)
        .finally(() => this.pending.delete(call) && thread.keepAlive?.(this.pending.size > 0))
    })
  }

  /** Makes a call whose answer does not matter. If the worker has died, the next `call` says so. */
  notify(request: (service: Remote<Service>) => Promise<unknown>): void {
    this.call(request).catch(() => undefined)
  }

  terminate(): void {
    this.end()
  }

  private end(failure?: unknown): void {
    if (!this.running) return
    this.running.thread.terminate()
    this.running = undefined
    this.failure = failure
    for (const { resolve, reject } of this.pending) {
      if (failure) reject(failure)
      else resolve(undefined)
    }
    this.pending.clear()
  }
}
