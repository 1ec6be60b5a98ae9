import { dirname } from 'node:path'
import { pathToFileURL } from 'node:url'
import { loadNodes } from '../../nodes/toolkit'
import { catalogueOf, type NodeTypes } from '../graph/catalogue'
import type { NodeDefinition } from '../graph/define-node'
import { faultOf, NodeError } from '../graph/fault'
import { groupsOf, withGroups, type Graph, type GraphNode, type Level } from '../graph/graph'
import { typesOf } from '../graph/groups/interface'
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
  const types = typesOf(graph, catalogue)
  const embedded = async <Given extends Level>(level: Given): Promise<Given> => {
    const nodes: GraphNode[] = []
    for (const node of level.nodes) nodes.push(await withFiles(node, dirname(path), types))
    return { ...level, nodes }
  }
  return withGroups(await embedded(graph), await Promise.all(groupsOf(graph).map(embedded)))
}

async function withFiles(node: GraphNode, folder: string, types: NodeTypes): Promise<GraphNode> {
  const params = { ...node.params }
  for (const [name, spec] of Object.entries(types.get(node.type)?.params ?? {})) {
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
