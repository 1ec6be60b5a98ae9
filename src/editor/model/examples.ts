import type { Graph } from '../../graph/graph'
import { readGraph } from '../../graph/read-graph'

export interface Example {
  readonly fileName: string
  readonly graph: Graph
}

const FIRST_VISIT = 'hinged-roof.json'

const files = import.meta.glob<string>('../../../graphs/*.json', { query: '?raw', import: 'default', eager: true })

/** The first is what a first visit opens. */
export const examples: readonly Example[] = Object.entries(files)
  .map(([path, text]) => ({ fileName: path.slice(path.lastIndexOf('/') + 1), graph: readGraph(text) }))
  .sort((a, b) => Number(b.fileName === FIRST_VISIT) - Number(a.fileName === FIRST_VISIT))
