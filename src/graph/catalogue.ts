import type { NodeDefinition, NodeInterface } from './define-node'
import type { GraphNode } from './graph'
import { isNumberList, listText } from './number-list'

/** The node types that a graph may use, by `type`. */
export type Catalogue = ReadonlyMap<string, NodeDefinition>

/** The same with the groups of one graph, for wiring and drawing it. */
export type NodeTypes = ReadonlyMap<string, NodeInterface>

export function catalogueOf(definitions: readonly NodeDefinition[]): Catalogue {
  return new Map(definitions.map((definition) => [definition.type, definition]))
}

/** Every parameter as written, with defaults filled in: the declared ones in their order, then any unknown ones. */
export function storedParams(node: GraphNode, definition: NodeInterface): Record<string, unknown> {
  const defaults = Object.entries(definition.params).map(([name, spec]) => [name, spec.default])
  const stored: Record<string, unknown> = { ...Object.fromEntries(defaults), ...node.params }
  for (const [name, spec] of Object.entries(definition.params)) {
    if (isNumberList(spec)) stored[name] = listText(stored[name])
  }
  return stored
}
