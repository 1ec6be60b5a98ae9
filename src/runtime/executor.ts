import { sourcesOf, type Plan, type Task } from '../graph/compile'
import { givesRuns, isList, isSearch } from '../graph/sweep'
import { keepsSummaries } from '../graph/sweep-plan'
import type { AnalysisCache, Checkpoint } from './checkpoint'
import { Evaluation, type Repetition } from './evaluation'
import { Execution, type ExecuteOptions } from './execution'
import type { Snapshot } from './snapshot'

export type { ExecuteOptions }

interface CacheEntry {
  readonly task: Task
  /** The entries of its sources. A list has none here: its values are the keys of `repetitions`. */
  readonly sources: readonly (CacheEntry | undefined)[]
  readonly repetitions: Map<string, Repetition>
}

type Cache = ReadonlyMap<string, CacheEntry>

/**
 * Runs plans, and remembers each node's last outputs. A node runs again only if it or one of its sources changed, in a
 * sweep only for the values that are new, and after a stop only for the runs that had not ended.
 */
export class Executor {
  private cache: Cache = new Map()
  /** The values that the last search tried. They hold for as long as the search and the analyses do. */
  private tried?: { readonly entries: readonly CacheEntry[]; readonly values: readonly number[] }

  /** Never rejects for a fault of the graph. A node that fails holds up only what depends on it. */
  async execute(plan: Plan, options: ExecuteOptions = {}): Promise<Snapshot> {
    const cache = cacheFor(plan, this.cache)
    // Release outdated models before building new ones.
    if (!options.check) this.cache = cache
    const task = options.check ? undefined : plan.tasks.find(isSearch)
    if (!task) return executionOf(plan, cache, options).complete()

    const entries = [...cache.values()].filter((entry) => isSearch(entry.task) || givesRuns(entry.task))
    if (!entries.every((entry) => this.tried?.entries.includes(entry))) this.tried = undefined
    const { search } = await import('./search')
    return search(task, plan, (values = this.tried?.values) => {
      this.tried = values && { entries, values }
      return executionOf(plan, cache, options, values).complete()
    })
  }

  /** Restores another executor's results for the plan `saved`, as far as they are valid for `plan`. */
  async restore(checkpoint: Checkpoint, saved: Plan, plan: Plan = saved): Promise<Snapshot> {
    const before = cacheFor(saved, new Map())
    const cache = (this.cache = cacheFor(plan, before))
    const valid = [...checkpoint].filter(([id]) => cache.get(id) === before.get(id))
    return executionOf(plan, cache, {}).restore(new Map(valid))
  }

  /** The cached analyses, from which a checkpoint is written. */
  get analyses(): AnalysisCache[] {
    return [...this.cache].flatMap(([id, { task, repetitions }]) =>
      task.definition && givesRuns(task) ? [{ id, definition: task.definition, repetitions }] : [],
    )
  }
}

/** The entries of `known` that still hold, and an empty one for each other node. */
function cacheFor(plan: Plan, known: Cache): Cache {
  const cache = new Map<string, CacheEntry>()
  const lists = new Set(plan.tasks.filter(isList).map(({ node }) => node.id))
  for (const task of plan.tasks) {
    const ids = sourcesOf(task).sort()
    const sources = ids.map((id) => (lists.has(id) ? undefined : cache.get(id)))
    const entry = known.get(task.node.id)
    const holds = entry?.task.signature === task.signature && sources.every((source, i) => source === entry.sources[i])
    cache.set(task.node.id, holds ? entry : { task, sources, repetitions: new Map() })
  }
  return cache
}

function executionOf(plan: Plan, cache: Cache, options: ExecuteOptions, tried?: readonly number[]): Execution {
  const evaluations = plan.tasks.map((task): [string, Evaluation] => {
    const { repetitions } = cache.get(task.node.id) as CacheEntry
    // What a check leaves unsolved must not be taken for a result later.
    const own = options.check ? new Map(repetitions) : repetitions
    const evaluation = new Evaluation(task, own, givesRuns(task) && keepsSummaries(task, plan.tasks))
    if (isSearch(task)) evaluation.tried = tried
    return [task.node.id, evaluation]
  })
  return new Execution(plan, new Map(evaluations), options)
}
