/** The package's main entry, for scripts. It needs neither Vue nor a page. */
import { builtinNodes } from '../../nodes'
import type { Plan } from '../graph/compile'
import type { NodeDefinition } from '../graph/define-node'
import { refusal } from '../graph/fault'
import type { Result } from '../graph/result'
import { runGraph } from '../runtime/run-graph'
import { isThreadCount, processThreads, THREAD_COUNTS } from '../threads/node'
import { verify } from '../verify/verify'

export { builtinNodes }
export { loadNodes, toolkit, type NodeModule, type Toolkit } from '../../nodes/toolkit'
export type { NodeDefinition } from '../graph/define-node'
export type { Graph } from '../graph/graph'
export type { Message, Result, Run } from '../graph/result'

export interface SolveOptions {
  /** Every node type that the graph may use. The built-in ones by default. */
  readonly nodes?: readonly NodeDefinition[]
  /** Assignments `node.param=value`. */
  readonly set?: readonly string[]
  /** Stops the runs, which keep the steps found. */
  readonly signal?: AbortSignal
  /** How many threads may work at once. One for each core by default, and 8 at most. */
  readonly threads?: number
  /** Whether to solve again with another solver and on a finer mesh. The result then has a `verification`. */
  readonly verify?: boolean
}

/** Runs a graph, given as text or as parsed JSON. Bad input gives a result with messages, not an error. */
export async function solve(graph: unknown, options: SolveOptions = {}): Promise<Result> {
  const { nodes = builtinNodes, set, signal, threads } = options
  if (threads !== undefined && !isThreadCount(threads)) return refusal(`The option threads is wrong. ${THREAD_COUNTS}`)
  const execution = { signal, threads: processThreads(threads) }
  const review = (plan: Plan, first: Result): Promise<Result> => verify(plan, first, nodes, execution)
  return runGraph(graph, nodes, { ...execution, overrides: set, review: options.verify ? review : undefined })
}
