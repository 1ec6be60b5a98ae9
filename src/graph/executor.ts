import { sourcesOf, type Plan } from './compile'
import { Evaluation, type Repetition } from './evaluation'
import { Execution, type ExecuteOptions } from './execution'
import type { Snapshot } from './snapshot'
import { isList } from './sweep'

export type { ExecuteOptions }

interface CacheEntry {
  readonly signature: string
  /** The entries of its sources. A list has none here: its values are the keys of `repetitions`. */
  readonly sources: readonly (CacheEntry | undefined)[]
  readonly repetitions: Map<string, Repetition>
}

/**
 * Runs plans, and remembers each node's last outputs. A node runs again only if it or one of its sources changed, and
 * in a sweep only for the values that are new.
 */
export class Executor {
  private cache = new Map<string, CacheEntry>()

  /** Never rejects for a fault of the graph. A node that fails holds up only what depends on it. */
  async execute(plan: Plan, options: ExecuteOptions = {}): Promise<Snapshot> {
    const entries = new Map<string, CacheEntry>()
    const evaluations = new Map<string, Evaluation>()
    const lists = new Set(plan.tasks.filter(isList).map(({ node }) => node.id))
    for (const task of plan.tasks) {
      const { node, signature } = task
      const ids = sourcesOf(task).sort()
      const sources = ids.map((id) => (lists.has(id) ? undefined : entries.get(id)))
      const known = this.cache.get(node.id)
      const holds = known?.signature === signature && sources.every((source, i) => source === known.sources[i])
      const entry = holds ? known : { signature, sources, repetitions: new Map() }
      entries.set(node.id, entry)
      // What a check leaves unsolved must not be taken for a result later.
      evaluations.set(node.id, new Evaluation(task, options.check ? new Map(entry.repetitions) : entry.repetitions))
    }
    // Let go of outdated models before building their successors.
    if (!options.check) this.cache = entries
    return new Execution(plan, evaluations, options).complete()
  }
}
