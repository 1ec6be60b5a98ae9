import { proxy, type Remote } from 'comlink'
import type { Graph } from '../../graph/graph'
import type { Snapshot } from '../../graph/snapshot'
import { startThread, type Thread } from './thread'
import type { ViewService } from './view-service'

/** How long the worker may take to stop by itself. Ending it by force costs its cache. */
const GRACE_MS = 200

/** Runs graphs in a worker, one at a time. The worker stays between runs, and with it the executor's cache. */
export class SolverClient {
  private thread?: Thread
  /** Ends the run in progress without a last snapshot. */
  private abandon?: () => void
  /** Each ends a question that has no answer yet. */
  private readonly questions = new Set<() => void>()

  /** Resolves to the last snapshot, or to nothing if the worker had to be ended. */
  async run(graph: Graph, onProgress: (snapshot: Snapshot) => void): Promise<Snapshot | undefined> {
    const { worker, service } = (this.thread ??= startThread())
    let running = true
    try {
      return await new Promise<Snapshot | undefined>((resolve, reject) => {
        this.abandon = () => resolve(undefined)
        worker.onerror = () => reject(new Error('The solver could not be started. Save the graph and reload the page.'))
        // Progress travels on a channel of its own, and may be overtaken by the result.
        const report = proxy((snapshot: Snapshot) => void (running && onProgress(snapshot)))
        service.run(graph, report).then(resolve, reject)
      })
    } catch (error) {
      this.terminate()
      throw error
    } finally {
      running = false
      this.abandon = undefined
    }
  }

  /** Resolves to nothing if the worker is ended first. */
  ask<Answer>(question: (view: Remote<ViewService>) => Promise<Answer>): Promise<Answer | undefined> {
    const { service } = (this.thread ??= startThread())
    return new Promise((resolve, reject) => {
      const drop = (): void => resolve(undefined)
      this.questions.add(drop)
      void question(service.view)
        .then(resolve, reject)
        .finally(() => this.questions.delete(drop))
    })
  }

  /** A worker in the middle of a long factorisation hears nothing, so it is not waited for. */
  stop(): void {
    const { abandon } = this
    if (!abandon) return
    void this.thread?.service.stop()
    setTimeout(() => this.abandon === abandon && this.terminate(), GRACE_MS)
  }

  /** Ends the worker, which frees all its memory. The next run starts another. */
  terminate(): void {
    this.thread?.worker.terminate()
    this.thread = undefined
    this.abandon?.()
    this.questions.forEach((drop) => drop())
    this.questions.clear()
  }
}
