import { sourcesOf, type Plan, type Task } from './compile'
import type { NodeDefinition } from './define-node'
import { faultOf } from './fault'
import { invoke, isWork, type Work } from './invoke'
import { stopMessage, takeSnapshot, type Evaluation, type Snapshot } from './snapshot'

export interface ExecuteOptions {
  /** Stops at the next step. The steps already found stay in the result. */
  readonly signal?: AbortSignal
  /** Called as a long node starts, and then some ten times a second while it yields. */
  readonly onProgress?: (snapshot: Snapshot) => void
  /** Builds and validates everything, but solves nothing: a long node is left at its first yield. */
  readonly check?: boolean
}

interface CacheEntry {
  readonly signature: string
  readonly sources: readonly (Evaluation | undefined)[]
  readonly evaluation: Evaluation
}

const PAUSE_INTERVAL_MS = 80

/** Runs plans, and remembers each node's last output: a node runs again only if it or one of its sources changed. */
export class Executor {
  private readonly cache = new Map<string, CacheEntry>()

  /** Never rejects for a fault of the graph. A node that fails holds up only what depends on it. */
  async execute(plan: Plan, options: ExecuteOptions = {}): Promise<Snapshot> {
    // What a check leaves unsolved must not be taken for a result later.
    const cache = options.check ? new Map(this.cache) : this.cache
    return new Execution(plan, cache, options).complete()
  }
}

class Execution {
  private readonly evaluations = new Map<string, Evaluation>()
  private lastPause = performance.now()

  constructor(
    private readonly plan: Plan,
    private readonly cache: Map<string, CacheEntry>,
    private readonly options: ExecuteOptions,
  ) {
    for (const task of plan.tasks) this.evaluations.set(task.node.id, this.recall(task) ?? pending(task))
    // Let go of outdated models before building their successors.
    for (const [id, entry] of cache) if (this.evaluations.get(id) !== entry.evaluation) cache.delete(id)
  }

  async complete(): Promise<Snapshot> {
    for (const task of this.plan.tasks) {
      const evaluation = this.evaluations.get(task.node.id)
      if (!task.definition || evaluation?.state !== 'waiting') continue
      const sources = this.evaluationsOfSources(task)
      if (this.options.signal?.aborted) evaluation.state = 'stopped'
      else if (sources.some((source) => source?.state !== 'done')) evaluation.state = 'blocked'
      else if (await this.evaluate(task, task.definition, evaluation)) {
        this.cache.set(task.node.id, { signature: task.signature, sources, evaluation })
      }
    }
    return takeSnapshot(this.plan, this.evaluations)
  }

  private evaluationsOfSources(task: Task): (Evaluation | undefined)[] {
    return sourcesOf(task)
      .sort()
      .map((id) => this.evaluations.get(id))
  }

  private recall(task: Task): Evaluation | undefined {
    const entry = this.cache.get(task.node.id)
    if (entry?.signature !== task.signature) return undefined
    const same = this.evaluationsOfSources(task).every((source, i) => source === entry.sources[i])
    return same ? entry.evaluation : undefined
  }

  /** Returns whether the node came to its end. */
  private async evaluate(task: Task, definition: NodeDefinition, evaluation: Evaluation): Promise<boolean> {
    const { id } = task.node
    const start = performance.now()
    evaluation.state = 'running'
    try {
      const output = invoke(task, definition, (source) => this.evaluations.get(source)?.output, evaluation.messages)
      if (!isWork(output)) finish(evaluation, output)
      else if (this.options.check) validate(output, evaluation)
      else await this.drive(id, output, evaluation)
    } catch (error) {
      const fault = faultOf(error, id)
      const node = fault.node !== null && this.evaluations.has(fault.node) ? fault.node : id
      evaluation.messages.push({ ...fault, node })
      evaluation.state = node === id ? 'failed' : 'blocked'
    }
    evaluation.seconds = (performance.now() - start) / 1000
    return isDone(evaluation)
  }

  private async drive(id: string, work: Work, evaluation: Evaluation): Promise<void> {
    await this.pause()
    while (!this.options.signal?.aborted) {
      const next = work.next()
      if (next.done) return finish(evaluation, next.value)
      evaluation.output = next.value.runs
      evaluation.fraction = next.value.fraction
      if (performance.now() - this.lastPause >= PAUSE_INTERVAL_MS) await this.pause()
    }
    work.return(undefined)
    evaluation.state = 'stopped'
    evaluation.messages.push(stopMessage(id))
  }

  /** A request to stop can arrive only while the event loop turns. */
  private async pause(): Promise<void> {
    this.options.onProgress?.(takeSnapshot(this.plan, this.evaluations))
    await new Promise((resume) => setTimeout(resume))
    this.lastPause = performance.now()
  }
}

function pending(task: Task): Evaluation {
  return { state: task.definition ? 'waiting' : 'failed', fraction: 0, seconds: 0, messages: [] }
}

const isDone = ({ state }: Evaluation): boolean => state === 'done'

function finish(evaluation: Evaluation, output: unknown): void {
  evaluation.state = 'done'
  evaluation.fraction = 1
  evaluation.output = output
}

function validate(work: Work, evaluation: Evaluation): void {
  work.next()
  work.return(undefined)
  finish(evaluation, [])
}
