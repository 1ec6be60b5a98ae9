import type { Graph } from '../../graph/graph'
import { readGraph } from '../../graph/read-graph'

/** Its file has positions, so that a first visit need not load the layout library. */
export const FIRST_VISIT = 'hinged-roof'

/** A name that a later release no longer has gives the first example. A first visit loads no list of the others. */
export async function readExample(name: string): Promise<Graph> {
  const read = name === FIRST_VISIT ? undefined : (await import('./example-files')).readers.get(name)
  return readGraph(read ? await read() : (await import('../../../graphs/hinged-roof.json?raw')).default)
}
