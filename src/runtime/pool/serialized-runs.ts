import { sourcesOf, type Task } from '../../graph/compile'
import type { NodeDefinition } from '../../graph/define-node'
import type { Run } from '../../graph/result'
import { SOLUTION } from '../../graph/solution'
import { givesRuns, type Combination } from '../../graph/sweep'
import type { Evaluation } from '../evaluation'

/** Runs on their way to another thread. A solution holds a model, so only its data travel. */
export interface SerializedRuns {
  readonly runs: readonly Run[]
  readonly data: readonly unknown[]
}

/** Gives nothing if a solution could not be made again at the other end. */
export function serializeRuns(runs: readonly Run[], { sharing }: NodeDefinition): SerializedRuns | undefined {
  const solutions = runs.map((run) => run[SOLUTION])
  if (!sharing && solutions.some(Boolean)) return undefined
  return { runs, data: solutions.map((solution) => solution?.data) }
}

export function deserializeRuns(
  { runs, data }: SerializedRuns,
  { sharing }: NodeDefinition,
  inputs: Record<string, unknown>,
): Run[] {
  return runs.map((run, i) => (data[i] && sharing ? { ...run, [SOLUTION]: sharing.restore(inputs, data[i]) } : run))
}

/** The runs of every analysis that `task` depends on, by id, or nothing if some cannot travel. */
export function serializeUpstream(
  task: Task,
  combination: Combination,
  evaluations: ReadonlyMap<string, Evaluation>,
): Map<string, SerializedRuns> | undefined {
  const upstreamRuns = new Map<string, SerializedRuns>()
  const upstream = new Set(sourcesOf(task))
  for (const id of upstream) {
    const source = evaluations.get(id)
    if (!source?.task.definition) return undefined
    for (const further of sourcesOf(source.task)) upstream.add(further)
    if (!givesRuns(source.task)) continue
    const serialized = serializeRuns((source.at(combination)?.output ?? []) as readonly Run[], source.task.definition)
    if (!serialized) return undefined
    upstreamRuns.set(id, serialized)
  }
  return upstreamRuns
}
