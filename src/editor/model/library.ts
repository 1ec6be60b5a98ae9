import { builtinNodes } from '../../../nodes'
import { loadNodes } from '../../../nodes/toolkit'
import { catalogueOf, type Catalogue } from '../../graph/catalogue'
import type { NodeDefinition } from '../../graph/define-node'
import { GROUP_PREFIX, type GraphNode } from '../../graph/graph'
import { nameOf } from '../../graph/named-values'

const offered = [...builtinNodes]
const byType = new Map(catalogueOf(offered))
const moduleUrls: string[] = []

/** The node types on offer. The page and the worker both take them from here. */
export const definitions: readonly NodeDefinition[] = offered
export const catalogue: Catalogue = byType
export const nodeModules: readonly string[] = moduleUrls

/** Adds the nodes of some modules. It must be done before the editor is shown. */
export async function addNodeModules(urls: readonly string[]): Promise<void> {
  const all = [...new Set([...moduleUrls, ...urls])]
  offered.splice(0, Infinity, ...(await loadNodes(all)))
  moduleUrls.splice(0, Infinity, ...all)
  for (const definition of offered) byType.set(definition.type, definition)
}

export function nodeTitle(node: GraphNode): string {
  const definition = catalogue.get(node.type)
  const title =
    definition?.title ?? (node.type.startsWith(GROUP_PREFIX) ? node.type.slice(GROUP_PREFIX.length) : node.type)
  return node.label || nameOf(node, definition) || title
}

export const socketColour = (name = 'unknown'): string => `var(--socket-${name}, var(--muted))`
