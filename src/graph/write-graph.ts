import { catalogueOf, storedParams } from './catalogue'
import type { NodeDefinition } from './define-node'
import type { Graph, GraphNode } from './graph'

/**
 * The text of a graph file. Every parameter is written, so that a later change of default cannot change the analysis,
 * and each node and wire has a line of its own, so that files compare well.
 */
export function writeGraph(graph: Graph, definitions: readonly NodeDefinition[]): string {
  const catalogue = catalogueOf(definitions)
  const { format, version, title, description, nodes, connections, notes, frames, ...others } = graph
  const header = Object.entries({ format, version, title, description, ...others })
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `${JSON.stringify(name)}: ${inline(value)}`)
  const completed = nodes.map((node) => complete(node, catalogue.get(node.type)))
  const wires = connections.map(({ from, to, ...rest }) => ({ from, to, ...rest }))
  const annotations = Object.entries({ notes, frames }).flatMap(([name, items]) =>
    items?.length ? list(name, items) : [],
  )
  return `{\n  ${[...header, list('nodes', completed), list('connections', wires), ...annotations].join(',\n  ')}\n}\n`
}

function complete(node: GraphNode, definition: NodeDefinition | undefined): GraphNode {
  const { id, type, label, position, params, ...others } = node
  return { id, type, label, position, params: definition ? storedParams(node, definition) : params, ...others }
}

function list(name: string, items: readonly unknown[]): string {
  return items.length === 0 ? `"${name}": []` : `"${name}": [\n    ${items.map(inline).join(',\n    ')}\n  ]`
}

/** JSON on one line, with spaces. A line break inside a string is escaped, so every real one is layout. */
function inline(value: unknown): string {
  return JSON.stringify(value, null, 1)
    .replace(/(?<=\[)\n *|\n *(?=\])/g, '')
    .replace(/\n */g, ' ')
}
