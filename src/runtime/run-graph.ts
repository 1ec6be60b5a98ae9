import { catalogueOf } from '../graph/catalogue'
import { compileGraph, type Plan } from '../graph/compile'
import { runsSocket } from '../graph/core-sockets'
import type { NodeDefinition } from '../graph/define-node'
import { refusal } from '../graph/fault'
import type { Graph } from '../graph/graph'
import { applyOverride } from '../graph/overrides'
import { readGraph } from '../graph/read-graph'
import type { Message, Result } from '../graph/result'
import { Executor, type ExecuteOptions } from './executor'

export interface RunOptions extends ExecuteOptions {
  /** Assignments `node.param=value`, applied in order. */
  readonly overrides?: readonly string[]
  /** Looks at the result, and may add to it. */
  readonly review?: (plan: Plan, result: Result) => Promise<Result>
}

const NO_ANALYSIS: Message = {
  node: null,
  level: 'note',
  text: 'The graph has no analysis node, so nothing is solved.',
}

/** Runs a graph, given as text or parsed JSON. Bad input gives a result whose `outcome` is `invalid`, not an error. */
export async function runGraph(
  source: unknown,
  nodes: readonly NodeDefinition[],
  { overrides = [], review, ...options }: RunOptions = {},
): Promise<Result> {
  const catalogue = catalogueOf(nodes)
  let graph: Graph
  try {
    graph = overrides.reduce((before, assignment) => applyOverride(before, assignment, catalogue), readGraph(source))
  } catch (error) {
    return refusal(error)
  }
  const plan = compileGraph(graph, catalogue)
  const { result } = await new Executor().execute(plan, options)
  const idle =
    result.outcome === 'complete' && !plan.tasks.some((task) => task.definition?.output.name === runsSocket.name)
  const noted = idle ? { ...result, messages: [...result.messages, NO_ANALYSIS] } : result
  return review ? review(plan, noted) : noted
}
