/** Replaces each use of a group by the nodes inside it, so that nothing after the compiler needs to know of groups. */
import type { NodeTypes } from '../catalogue'
import { quote, suggest } from '../fault'
import { mapNames, variablesOf } from '../formula-params'
import { endpoint, groupsByType, PORT_KINDS, type Graph, type GraphNode, type Group, type Level } from '../graph'
import { nameOf } from '../named-values'
import { paramOfSocket } from '../wiring'
import { typesOf } from './interface'
import { nestingOf } from './nesting'

/** The id that a node inside a group has in the plan, and so in results and messages. */
export const innerId = (use: string, id: string): string => `${use}/${id}`

export interface Expansion {
  readonly graph: Graph
  /** The uses of groups that are left as they were, each with the reason. */
  readonly faults: ReadonlyMap<string, string>
}

export function expandGroups(graph: Graph, catalogue: NodeTypes): Expansion {
  const groups = groupsByType(graph)
  const faults = new Map(nestingOf(graph).faults)
  if (groups.size === 0) return { graph, faults }
  const types = typesOf(graph, catalogue)
  let level: Level = graph
  for (let count = 1; ; count++) {
    const use = level.nodes.find(({ id, type }) => groups.has(type) && !faults.has(id))
    const group = groups.get(use?.type ?? '')
    if (!use || !group) break
    const fault = refuseUse(level, use, group)
    if (fault) faults.set(use.id, fault)
    else level = inline(level, use, localized(group, use, count, types), (id) => innerId(use.id, id))
  }
  return { graph: { ...graph, nodes: level.nodes, connections: level.connections, groups: undefined }, faults }
}

/** The level with the nodes and wires of `group` in place of `use`. Wires keep their order, the inner ones first. */
export function inline(level: Level, use: GraphNode, group: Group, idOf: (id: string) => string): Level {
  const moved = (end: string): string => `${idOf(endpoint(end).node)}.${endpoint(end).socket}`
  const givers = new Set(Object.values(group.outputs).flatMap((ends) => ends.map((end) => endpoint(end).node)))
  const given = portValues(use, group)
  const nodes = group.nodes.map((node): GraphNode => {
    const params = given.flatMap(([{ node: id, socket }, value]) => (id === node.id ? [[socket, value]] : []))
    // The label of a use names what comes out of it, such as its runs.
    const label = (givers.size === 1 && givers.has(node.id) && use.label) || node.label
    return { ...node, id: idOf(node.id), label, params: { ...node.params, ...Object.fromEntries(params) } }
  })
  const through = (end: string, side: 'from' | 'to'): string[] =>
    endpoint(end).node === use.id ? (innerEnds(group, side, endpoint(end).socket) ?? []).map(moved) : [end]
  const outer = level.connections.flatMap((wire) =>
    through(wire.from, 'from').flatMap((from) => through(wire.to, 'to').map((to) => ({ ...wire, from, to }))),
  )
  return {
    nodes: level.nodes.flatMap((node) => (node === use ? nodes : [node])),
    connections: [
      ...group.connections.map((wire) => ({ ...wire, from: moved(wire.from), to: moved(wire.to) })),
      ...outer,
    ],
  }
}

/** What a socket of a group stands for. The component of a vector stands for that component of each inner vector. */
export function innerEnds(group: Group, side: 'from' | 'to', socket: string): readonly string[] | undefined {
  const ports = side === 'from' ? group.outputs : { ...group.params, ...group.inputs }
  const name = paramOfSocket(socket)
  return Object.hasOwn(ports, name) ? ports[name].map((end) => end + socket.slice(name.length)) : undefined
}

function portValues(use: GraphNode, group: Group): [ReturnType<typeof endpoint>, unknown][] {
  return Object.entries(group.params).flatMap(([name, ends]) => {
    const first = endpoint(ends[0])
    const value = use.params?.[name] ?? group.nodes.find(({ id }) => id === first.node)?.params?.[first.socket]
    return value === undefined ? [] : ends.map((end): [typeof first, unknown] => [endpoint(end), value])
  })
}

function refuseUse({ nodes, connections }: Level, use: GraphNode, group: Group): string | undefined {
  const ids = new Set(group.nodes.map(({ id }) => id))
  const ends = PORT_KINDS.flatMap((kind) => Object.values(group[kind]).flat())
  const loose = ends.find((end) => !ids.has(endpoint(end).node))
  if (loose) return `The group shows ${quote(loose)}, but holds no such node. Take it off the group.`
  const params = Object.keys(group.params)
  const unknown = Object.keys(use.params ?? {}).find((name) => !params.includes(name))
  if (unknown) return `Unknown parameter ${quote(unknown)}. ${suggest(unknown, params)}`
  for (const wire of connections) {
    for (const side of ['from', 'to'] as const) {
      const { node, socket } = endpoint(wire[side])
      if (node !== use.id || innerEnds(group, side, socket)) continue
      const known = side === 'from' ? Object.keys(group.outputs) : [...Object.keys(group.inputs), ...params]
      return `The group has no ${side === 'from' ? 'output' : 'input'} ${quote(socket)}. ${suggest(socket, known)}`
    }
  }
  const prefix = innerId(use.id, '')
  const clash = nodes.find(({ id }) => id.startsWith(prefix) && ids.has(id.slice(prefix.length)))
  return clash && `The id ${quote(clash.id)} is needed for a node inside this group. Give the other node a new id.`
}

/** Names and ids that are written inside a group mean its own nodes. Each use gets names that no other has. */
function localized(group: Group, use: GraphNode, count: number, types: NodeTypes): Group {
  const names = new Set(group.nodes.map((node) => nameOf(node, types.get(node.type))).filter(Boolean))
  const local = (name: string): string | undefined => (names.has(name) ? `${name}__${count}` : undefined)
  const localId = (id: string): string =>
    group.nodes.some((node) => node.id === id || id.startsWith(innerId(node.id, ''))) ? innerId(use.id, id) : id
  const nodes = group.nodes.map((node): GraphNode => {
    const type = types.get(node.type)
    const params = Object.entries(node.params ?? {}).map(([name, stored]) => {
      if (!type || !Object.hasOwn(type.params, name)) return [name, stored]
      const spec = type.params[name]
      if (spec.listsNodes && typeof stored === 'string')
        return [name, stored.replace(/[^,\s][^,]*/g, (id) => localId(id.trim()))]
      const variables = variablesOf(spec, node.params ?? {})
      return [
        name,
        names.size > 0
          ? mapNames(spec, stored, (word) => (variables.includes(word) ? undefined : local(word)))
          : stored,
      ]
    })
    const own = nameOf(node, type)
    if (!own) return { ...node, params: Object.fromEntries(params) }
    return { ...node, label: node.label || own, params: { ...Object.fromEntries(params), name: local(own) } }
  })
  return { ...group, nodes }
}

/** What a node is called from where `viewer` stands: by its own id in the same group, and else by its group's id. */
export function idSeenFrom(viewer: string, id: string): string {
  const [here, there] = [viewer.split('/').slice(0, -1), id.split('/')]
  return there.find((part, i) => part !== here[i]) ?? id
}
