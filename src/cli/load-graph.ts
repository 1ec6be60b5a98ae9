import { dirname } from 'node:path'
import { pathToFileURL } from 'node:url'
import { loadNodes } from '../../nodes/toolkit'
import { catalogueOf, type Catalogue } from '../graph/catalogue'
import type { NodeDefinition } from '../graph/define-node'
import { faultOf, NodeError } from '../graph/fault'
import type { Graph, GraphNode } from '../graph/graph'
import { applyOverride } from '../graph/overrides'
import { readGraph } from '../graph/read-graph'
import { embedPath } from './embed-path'
import { readFile } from './read-file'

/** The built-in node types, and those of the modules at these paths. */
export const nodesWith = (paths: readonly string[] = []): Promise<NodeDefinition[]> =>
  loadNodes(paths.map((path) => pathToFileURL(path).href))

/** The graph at `path`, with its overrides applied and the files that it names embedded. */
export async function loadGraph(
  path: string,
  definitions: readonly NodeDefinition[],
  overrides: readonly string[] = [],
): Promise<Graph> {
  const catalogue = catalogueOf(definitions)
  const written = readGraph((await readFile(path)).toString('utf8'))
  const graph = overrides.reduce((before, assignment) => applyOverride(before, assignment, catalogue), written)
  const nodes: GraphNode[] = []
  for (const node of graph.nodes) nodes.push(await withFiles(node, dirname(path), catalogue))
  return { ...graph, nodes }
}

async function withFiles(node: GraphNode, folder: string, catalogue: Catalogue): Promise<GraphNode> {
  const params = { ...node.params }
  for (const [name, spec] of Object.entries(catalogue.get(node.type)?.params ?? {})) {
    const stored = params[name]
    if (spec.kind !== 'file' || typeof stored !== 'string' || stored === '') continue
    try {
      params[name] = await embedPath(folder, stored, spec)
    } catch (error) {
      throw new NodeError(node.id, faultOf(error, node.id).text)
    }
  }
  return { ...node, params }
}
