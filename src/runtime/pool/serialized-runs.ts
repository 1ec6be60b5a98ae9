import { sourcesOf, type Task } from '../../graph/compile'
import type { NodeDefinition } from '../../graph/define-node'
import type { Run } from '../../graph/result'
import { SOLUTION } from '../../graph/solution'
import { givesRuns, type Combination } from '../../graph/sweep'
import type { Evaluation } from '../evaluation'

/** Runs on their way to another thread. A solution holds a model, so only its data travel. */
export interface Parcel {
  readonly runs: readonly Run[]
  readonly data: readonly unknown[]
}

/** Gives nothing if a solution could not be made again at the other end. */
export function pack(runs: readonly Run[], { sharing }: NodeDefinition): Parcel | undefined {
  const solutions = runs.map((run) => run[SOLUTION])
  if (!sharing && solutions.some(Boolean)) return undefined
  return { runs, data: solutions.map((solution) => solution?.data) }
}

export function unpack({ runs, data }: Parcel, { sharing }: NodeDefinition, inputs: Record<string, unknown>): Run[] {
  return runs.map((run, i) => (data[i] && sharing ? { ...run, [SOLUTION]: sharing.restore(inputs, data[i]) } : run))
}

/** The runs of every analysis that `task` depends on, by id, or nothing if some cannot travel. */
export function packUpstream(
  task: Task,
  combination: Combination,
  evaluations: ReadonlyMap<string, Evaluation>,
): Map<string, Parcel> | undefined {
  const parcels = new Map<string, Parcel>()
  const upstream = new Set(sourcesOf(task))
  for (const id of upstream) {
    const source = evaluations.get(id)
    if (!source?.task.definition) return undefined
    for (const further of sourcesOf(source.task)) upstream.add(further)
    if (!givesRuns(source.task)) continue
    const parcel = pack((source.at(combination)?.output ?? []) as readonly Run[], source.task.definition)
    if (!parcel) return undefined
    parcels.set(id, parcel)
  }
  return parcels
}
