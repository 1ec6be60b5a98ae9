import type { Graph } from '../../graph/graph'
import { readGraph } from './lazy-read'

/** Its file has positions, so that a first visit need not load the layout library. */
export const FIRST_VISIT = 'hinged-roof'

/**
 * An unknown name, as from an older release, gives the first example. A first visit does not load the list of examples.
 */
export async function readExample(name: string): Promise<Graph> {
  const read = name === FIRST_VISIT ? undefined : (await import('./example-files')).readers.get(name)
  if (read) return readGraph(await read())
  return JSON.parse((await import('../../../graphs/hinged-roof.json?raw')).default) as Graph
}
