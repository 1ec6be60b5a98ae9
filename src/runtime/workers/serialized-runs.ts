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

/** Every node that `task` depends on. */
export function upstreamOf(task: Task, evaluations: ReadonlyMap<string, Evaluation>): Evaluation[] {
  const ids = new Set(sourcesOf(task))
  const upstream: Evaluation[] = []
  for (const id of ids) {
    const source = evaluations.get(id)
    if (!source) continue
    upstream.push(source)
    for (const further of sourcesOf(source.task)) ids.add(further)
  }
  return upstream
}

/** The runs of the analyses among these nodes, by id. Throws if some cannot be sent to another thread. */
export function serializeUpstream(
  upstream: readonly Evaluation[],
  combination: Combination,
): Map<string, SerializedRuns> {
  const upstreamRuns = new Map<string, SerializedRuns>()
  for (const source of upstream.filter(({ task }) => givesRuns(task))) {
    const [{ node, definition }, repetition] = [source.task, source.at(combination)]
    const serialized =
      definition && repetition?.state === 'done' && serializeRuns(repetition.output as readonly Run[], definition)
    if (!serialized) throw new Error(`The solutions of ${node.id} cannot leave this thread.`)
    // A user's node may put a function in its runs. Copying finds that before the call opens a channel for its reports.
    upstreamRuns.set(node.id, structuredClone(serialized))
  }
  return upstreamRuns
}
