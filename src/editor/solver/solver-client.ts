import { proxy, type Remote } from 'comlink'
import type { Graph } from '../../graph/graph'
import { CheckpointReader } from '../../runtime/checkpoint'
import type { Snapshot } from '../../runtime/snapshot'
import type { Saved, Update } from './solver-service'
import { startThread, type Thread } from './thread'
import type { ViewService } from './view-service'

/** How long the worker may take to stop by itself. Its successor has to build the models again. */
const GRACE_MS = 200

/** Runs graphs in a worker, one at a time. What they have found outlives the worker, and is handed to the next. */
export class SolverClient {
  private thread?: Thread & { readonly checkpoints: CheckpointReader }
  /** It belongs to the last snapshot. */
  private saved?: Saved
  /** Ends the run in progress without a last snapshot. */
  private abandon?: () => void
  /** Each ends a question that has no answer yet. */
  private readonly questions = new Set<() => void>()

  /** Resolves to the last snapshot, or to nothing if the worker had to be ended. */
  async run(graph: Graph, onProgress: (snapshot: Snapshot) => void): Promise<Snapshot | undefined> {
    try {
      const thread = this.started(graph)
      return await new Promise<Snapshot | undefined>((resolve, reject) => {
        this.abandon = () => resolve(undefined)
        const receive = async ({ snapshot, checkpoint, isLast }: Update): Promise<void> => {
          if (thread !== this.thread) return
          this.saved = { graph, checkpoint: thread.checkpoints.read(checkpoint), runs: snapshot.result.runs.length }
          if (isLast) resolve(snapshot)
          else onProgress(snapshot)
        }
        Promise.race([thread.service.run(graph, proxy(receive)), thread.failure]).catch(reject)
      })
    } catch (error) {
      this.terminate()
      throw error
    } finally {
      this.abandon = undefined
    }
  }

  /** Resolves to nothing if the worker is ended first. */
  ask<Answer>(question: (view: Remote<ViewService>) => Promise<Answer>): Promise<Answer | undefined> {
    const thread = this.started()
    return new Promise((resolve, reject) => {
      const drop = (): void => resolve(undefined)
      this.questions.add(drop)
      void Promise.race([question(thread.service.view), thread.failure])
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

  /** Ends the worker and forgets its results, which frees all their memory. */
  clear(): void {
    this.terminate()
    this.saved = undefined
  }

  /** A new worker restores only what holds for the graph that it is about to run. */
  private started(graph?: Graph): NonNullable<typeof this.thread> {
    if (this.thread) return this.thread
    const thread = { ...startThread(), checkpoints: new CheckpointReader() }
    if (this.saved) void thread.service.restore(this.saved, graph)
    // The next call then tries with a new worker. A call that is waiting hears of the failure first.
    thread.failure.catch(() => setTimeout(() => thread === this.thread && this.terminate()))
    return (this.thread = thread)
  }

  private terminate(): void {
    this.thread?.worker.terminate()
    this.thread = undefined
    this.abandon?.()
    this.questions.forEach((drop) => drop())
    this.questions.clear()
  }
}
