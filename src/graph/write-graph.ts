import { catalogueOf, storedParams, type Catalogue } from './catalogue'
import type { NodeDefinition } from './define-node'
import { groupsOf, withGroups, type Graph, type GraphNode, type Group, type Level } from './graph'

/**
 * The text of a graph file. Every parameter is written, so that a later change of default cannot change the analysis,
 * and each node and wire has a line of its own, so that files compare well.
 */
export function writeGraph(given: Graph, definitions: readonly NodeDefinition[]): string {
  const catalogue = catalogueOf(definitions)
  const graph = withGroups(given, groupsOf(given))
  const { format, version, title, description, units, groups, ...rest } = graph
  const written = groupsOf(graph).map((group) => groupText(group, catalogue))
  const header = { format, version, title, description, units, groups: version === 1 ? groups : undefined }
  const fields = [...fieldsOf({ ...header, ...rest }, catalogue), ...(version === 2 ? [list('groups', written)] : [])]
  return `${block('{', fields, '}')}\n`
}

function groupText({ name, description, inputs, params, outputs, ...rest }: Group, catalogue: Catalogue): string {
  const ordered = { name, description, inputs, params, outputs, ...rest }
  return block('{', fieldsOf(ordered, catalogue), '}')
}

function fieldsOf({ nodes, connections, notes, frames, ...others }: Level, catalogue: Catalogue): string[] {
  const header = Object.entries(others)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `${JSON.stringify(name)}: ${inline(value)}`)
  const completed = nodes.map((node) => complete(node, catalogue.get(node.type)))
  const wires = connections.map(({ from, to, ...rest }) => ({ from, to, ...rest }))
  const annotations = Object.entries({ notes, frames }).flatMap(([name, items]) =>
    items?.length ? list(name, items.map(inline)) : [],
  )
  return [...header, list('nodes', completed.map(inline)), list('connections', wires.map(inline)), ...annotations]
}

function complete(node: GraphNode, definition: NodeDefinition | undefined): GraphNode {
  const { id, type, label, position, params, ...others } = node
  return { id, type, label, position, params: definition ? storedParams(node, definition) : params, ...others }
}

const list = (name: string, items: readonly string[]): string =>
  `"${name}": ${items.length === 0 ? '[]' : block('[', items, ']')}`

const block = (open: string, items: readonly string[], close: string): string =>
  `${open}\n  ${items.join(',\n').replaceAll('\n', '\n  ')}\n${close}`

/** JSON on one line, with spaces. A line break inside a string is escaped, so every real one is layout. */
function inline(value: unknown): string {
  return JSON.stringify(value, null, 1)
    .replace(/(?<=\[)\n *|\n *(?=\])/g, '')
    .replace(/\n */g, ' ')
}
