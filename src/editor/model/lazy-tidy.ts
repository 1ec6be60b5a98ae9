import { groupsOf, type Graph, type Level } from '../../graph/graph'
import { contentsOf, levelOf, mapLevels } from './levels'
import { catalogue } from './library'

/** dagre loads only when something must be arranged. */
export const loadTidy = (): Promise<typeof import('./tidy')> => import('./tidy')

export async function withPositions(graph: Graph): Promise<Graph> {
  const isPlaced = ({ nodes }: Level): boolean => nodes.every((node) => node.position)
  if ([graph, ...groupsOf(graph)].every(isPlaced)) return graph
  const { placeMissing } = await loadTidy()
  return mapLevels(graph, (level) =>
    isPlaced(level) ? level : { ...level, ...contentsOf(placeMissing(levelOf(graph, level), catalogue)) },
  )
}
