/** Every change that the editor can make to a graph. Each returns a new graph and leaves the old one as it was. */
import type { NodeTypes } from '../../graph/catalogue'
import { endpoint, GROUP_PREFIX, type Connection, type Graph, type GraphNode } from '../../graph/graph'
import { typesOf } from '../../graph/groups/interface'
import { inputAt, takesSeveral } from '../../graph/wiring'

export const sameWire = (a: Connection, b: Connection): boolean => a.from === b.from && a.to === b.to

/** A readable id that is not yet taken: `newton`, then `newton2`. */
export function freeId(graph: Graph, type: string): string {
  const [family, name = family] = type.split('.')
  const taken = new Set(graph.nodes.map(({ id }) => id))
  if (type.startsWith(GROUP_PREFIX)) return unusedId(/\p{L}+/u.exec(name)?.[0].toLowerCase() ?? family, taken)
  // "point" or "path" alone would not say whether it is a load or a probe, an analysis or a plot.
  const stem = ['solver', 'accelerator', 'integrator', 'condition', 'value', 'data'].includes(family) ? name : family
  return unusedId(stem, taken)
}

export function unusedId(wanted: string, taken: ReadonlySet<string>): string {
  let id = wanted
  for (let count = 2; taken.has(id); count++) id = `${wanted.replace(/\d+$/, '')}${count}`
  return id
}

export function addNode(graph: Graph, node: GraphNode): Graph {
  return { ...graph, nodes: [...graph.nodes, node] }
}

export function updateNode(graph: Graph, id: string, change: Partial<Omit<GraphNode, 'id'>>): Graph {
  return { ...graph, nodes: graph.nodes.map((node) => (node.id === id ? { ...node, ...change } : node)) }
}

/** A value of `undefined` removes the parameter, which returns a known one to its default. */
export function setParam(graph: Graph, id: string, name: string, value: unknown): Graph {
  const before = graph.nodes.find((node) => node.id === id)?.params
  const params = Object.entries({ ...before, [name]: value }).filter(([, stored]) => stored !== undefined)
  return updateNode(graph, id, { params: Object.fromEntries(params) })
}

/** On an input that takes one wire, the new one replaces the old. */
export function connect(graph: Graph, wire: Connection, catalogue: NodeTypes): Graph {
  const to = endpoint(wire.to)
  const definition = typesOf(graph, catalogue).get(graph.nodes.find(({ id }) => id === to.node)?.type ?? '')
  const input = definition && inputAt(definition, to.socket)
  const kept = input && !takesSeveral(input) ? graph.connections.filter(({ to }) => to !== wire.to) : graph.connections
  return { ...graph, connections: [...kept, wire] }
}

/** If a file lists the wire twice, only one copy is removed. */
export function disconnect(graph: Graph, wire: Connection): Graph {
  const index = graph.connections.findLastIndex((other) => sameWire(other, wire))
  return { ...graph, connections: graph.connections.filter((_, i) => i !== index) }
}
