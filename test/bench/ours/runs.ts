import { builtinNodes } from '../../../nodes'
import type { NodeDefinition } from '../../../src/graph/define-node'
import type { Graph } from '../../../src/graph/graph'
import type { Run } from '../../../src/graph/result'
import { runGraph } from '../../../src/runtime/run-graph'

/** A time means nothing unless the run reached its target. */
export async function convergedRuns(graph: Graph, nodes = builtinNodes): Promise<readonly Run[]> {
  const { outcome, messages, runs } = await runGraph(graph, nodes)
  if (outcome !== 'complete') throw new Error(`The graph is ${outcome}. ${messages.map(({ text }) => text).join(' ')}`)
  return runs
}

/** The built-in nodes, with the output of one type passed through `change`. This is how a program looks inside a run. */
export const tapping = <Output>(type: string, change: (output: Output) => Output): NodeDefinition[] =>
  builtinNodes.map((node) =>
    node.type === type ? { ...node, run: (...args) => change(node.run(...args) as Output) } : node,
  )
