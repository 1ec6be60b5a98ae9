import type { Graph } from '../../graph/graph'
import { readGraph } from '../../graph/read-graph'

/** Its file has positions, so that a first visit need not load the layout library. */
export const FIRST_VISIT = 'hinged-roof'

const stemOf = (path: string): string => path.slice(path.lastIndexOf('/') + 1, path.lastIndexOf('.'))

const files = import.meta.glob<string>('../../../graphs/*.json', { query: '?raw', import: 'default' })
const readers = new Map(Object.entries(files).map(([path, read]) => [stemOf(path), read]))

export const exampleNames: readonly string[] = [...readers.keys()]

/** A name that a later release no longer has gives the first example. */
export async function readExample(name: string): Promise<Graph> {
  return readGraph(await (readers.get(name) ?? readers.get(FIRST_VISIT))?.())
}
