// The benchmark's models, as changes to the examples.
import { readFileSync } from 'node:fs'
import type { Graph } from '../../src/graph/graph'

/** Parameters, by the id of their node. */
export type Settings = Readonly<Record<string, object>>

/** Cells along each side of the roof: 39,366 unknowns, and ten times as many. */
export const MEDIUM_ROOF = 80
export const LARGE_ROOF = 255

/** Of the thick roof, from Sze, Liu and Lo (2004). */
export const ROOF_LIMIT_LOAD = 2.226

/** 33,282 velocity unknowns. */
export const CAVITY_CELLS = 64
export const CAVITY_GRADING = 6

export const roofUnknowns = (cells: number): number => 6 * (cells + 1) ** 2

export function example(name: string, without: readonly string[] = []): Graph {
  const graph: Graph = JSON.parse(readFileSync(new URL(`../../graphs/${name}.json`, import.meta.url), 'utf8'))
  const isKept = (name: string): boolean => !without.includes(name.split('.')[0])
  return {
    ...graph,
    nodes: graph.nodes.filter(({ id }) => isKept(id)),
    connections: graph.connections.filter(({ from, to }) => isKept(from) && isKept(to)),
  }
}

export const adjusted = (graph: Graph, settings: Settings): Graph => ({
  ...graph,
  nodes: graph.nodes.map((node) => ({ ...node, params: { ...node.params, ...settings[node.id] } })),
})

/** The peers do not test stability. */
export const UNWATCHED = { stability: 'false' }

export function roof(cells: number, solver: 'anm' | 'newton' = 'anm'): Graph {
  const graph = example('hinged-roof', [solver === 'anm' ? 'newton' : 'anm'])
  return adjusted(graph, { roof: { nAround: cells, nAlong: cells }, path: UNWATCHED })
}

export const cavity = (): Graph =>
  adjusted(example('cavity'), { mesh: { nx: CAVITY_CELLS, ny: CAVITY_CELLS, grading: CAVITY_GRADING } })
