import { sourcesOf, type Task } from '../../graph/compile'
import type { NodeDefinition } from '../../graph/define-node'
import type { Run } from '../../graph/result'
import { SOLUTION } from '../../graph/solution'
import { givesRuns, type Combination } from '../../graph/sweep'
import type { Evaluation } from '../evaluation'

/** Runs as plain data. A solution refers to its model, so only its `data` are kept, and the receiver supplies the model. */
export interface SerializedRuns {
  readonly runs: readonly Run[]
  readonly data: readonly unknown[]
}

/** Gives nothing if the node has solutions but does not declare how to restore them. */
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

/** The runs of every analysis that `task` depends on, by id. Throws if some cannot be sent to another thread. */
export function serializeUpstream(
  task: Task,
  combination: Combination,
  evaluations: ReadonlyMap<string, Evaluation>,
): Map<string, SerializedRuns> {
  const upstreamRuns = new Map<string, SerializedRuns>()
  const upstream = new Set(sourcesOf(task))
  for (const id of upstream) {
    const source = evaluations.get(id)
    if (!source?.task.definition) throw new Error(`The node ${id} cannot run.`)
    for (const further of sourcesOf(source.task)) upstream.add(further)
    if (!givesRuns(source.task)) continue
    const serialized = serializeRuns((source.at(combination)?.output ?? []) as readonly Run[], source.task.definition)
    if (!serialized) throw new Error(`The solutions of ${id} cannot leave this thread.`)
    // A user's node may put a function in its runs. Copying finds that before the call opens a channel for its reports.
    upstreamRuns.set(id, structuredClone(serialized))
  }
  return upstreamRuns
}
