import type { Graph } from '../../graph/graph'
import { catalogue } from './library'

/** dagre loads only when something must be arranged. */
export const loadTidy = (): Promise<typeof import('./tidy')> => import('./tidy')

export async function withPositions(graph: Graph): Promise<Graph> {
  return graph.nodes.every((node) => node.position) ? graph : (await loadTidy()).placeMissing(graph, catalogue)
}
