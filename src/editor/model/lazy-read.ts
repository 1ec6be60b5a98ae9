import type { Graph } from '../../graph/graph'

/** The schema loads only when a graph must be checked. A first visit needs none. */
export const readGraph = async (source: unknown): Promise<Graph> =>
  (await import('../../graph/read-graph')).readGraph(source)
