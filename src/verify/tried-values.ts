import type { Plan } from '../graph/compile'
import type { Graph } from '../graph/graph'
import type { Run } from '../graph/result'
import { isSearch } from '../graph/sweep'

/**
 * The graph with a list of the values that its search tried, in the place of the search. A second search would try
 * other values, and so leave no run to compare with.
 */
export function withTriedValues(graph: Graph, { tasks }: Plan, runs: readonly Run[]): Graph {
  const searches = new Set(tasks.filter(isSearch).map(({ node }) => node.id))
  const nodes = graph.nodes.map((node) => {
    if (!searches.has(node.id)) return node
    const values = [...new Set(runs.flatMap(({ parameters }) => parameters[node.id] ?? []))]
    return values.length > 0 ? { ...node, type: 'value.list', params: { values, name: node.params?.name ?? '' } } : node
  })
  return { ...graph, nodes }
}
