/** The canvas shows one level of a graph: its top, or the inside of a group. Edits see either as a graph. */
import { endpoint, groupsByType, groupsOf, PORT_KINDS, typeOfGroup, withGroups } from '../../graph/graph'
import type { Graph, GraphNode, Group, Level, Ports } from '../../graph/graph'
import { paramOfSocket } from '../../graph/wiring'

/** A group that has been entered, and the node by which it was entered. */
export interface Entered {
  readonly use: GraphNode
  readonly group: Group
}

/** Follows the ids of `path` from the top, as far as they lead into groups. */
export function trailOf(graph: Graph, path: readonly string[]): Entered[] {
  const groups = groupsByType(graph)
  const trail: Entered[] = []
  for (const id of path) {
    const use = (trail.at(-1)?.group ?? graph).nodes.find((node) => node.id === id)
    const group = groups.get(use?.type ?? '')
    if (!use || !group) break
    trail.push({ use, group })
  }
  return trail
}

export const contentsOf = ({ nodes, connections, notes, frames }: Level): Level => ({
  nodes,
  connections,
  notes,
  frames,
})

export const levelOf = (graph: Graph, group?: Level): Graph => (group ? { ...graph, ...contentsOf(group) } : graph)

/** The whole graph, after the level of `group` has been edited into `level`. */
export function withLevel(graph: Graph, group: Group | undefined, level: Graph): Graph {
  if (!group) return level
  const groups = groupsOf(level).map((each) => (each.name === group.name ? { ...each, ...contentsOf(level) } : each))
  return { ...level, ...contentsOf(graph), groups }
}

/** The groups that a level needs, at any depth. */
export function groupsUsed(graph: Graph, level: Level = graph): Group[] {
  const groups = groupsByType(graph)
  const reached = new Set<Level>([level])
  for (const { nodes } of reached) for (const { type } of nodes) reached.add(groups.get(type) ?? level)
  return groupsOf(graph).filter((group) => reached.has(group))
}

export function mapLevels(graph: Graph, change: <Given extends Level>(level: Given) => Given): Graph {
  return withGroups(change(graph), groupsOf(graph).map(change))
}

/** Removes what an edit has left without a purpose: groups that have lost their last use, and ports that have lost their node. */
export function withoutLooseEnds(before: Graph, after: Graph): Graph {
  if (after === before || groupsOf(after).length === 0) return after
  const [had, has] = [before, after].map((graph) => new Set(groupsUsed(graph).map(({ name }) => name)))
  const kept = groupsOf(after).filter(({ name }) => has.has(name) || !had.has(name))
  let graph = kept.length < groupsOf(after).length ? withGroups(after, kept) : after
  for (const group of kept) {
    const ids = new Set(group.nodes.map(({ id }) => id))
    const ends = PORT_KINDS.flatMap((kind) => Object.values(group[kind]).flat())
    const lost = ends.filter((end) => !ids.has(endpoint(end).node))
    if (lost.length > 0) graph = withoutEnds(graph, group.name, (end) => lost.includes(end))
  }
  return graph
}

/** Takes inner sockets and parameters off a group's outside. A port that stands for nothing else goes, with its wires. */
export function withoutEnds(graph: Graph, name: string, isGone: (end: string) => boolean): Graph {
  const group = groupsOf(graph).find((each) => each.name === name)
  if (!group) return graph
  const kept = (ports: Ports): Ports =>
    Object.fromEntries(
      Object.entries(ports)
        .map(([port, ends]) => [port, ends.filter((end) => !isGone(end))] as const)
        .filter(([, ends]) => ends.length > 0),
    )
  const changed = { ...group, inputs: kept(group.inputs), params: kept(group.params), outputs: kept(group.outputs) }
  const [before, after] = [group, changed].map(({ inputs, params, outputs }) => ({
    to: { ...inputs, ...params },
    from: outputs,
  }))
  return withPortsRenamed(withGroup(graph, changed), changed, (side, port) =>
    Object.hasOwn(before[side], port) && !Object.hasOwn(after[side], port) ? undefined : port,
  )
}

export const withGroup = (graph: Graph, group: Group): Graph =>
  withGroups(
    graph,
    groupsOf(graph).map((each) => (each.name === group.name ? group : each)),
  )

/** Makes every use of a group follow a change of its ports. What is given no new name is removed. */
export function withPortsRenamed(
  graph: Graph,
  group: Group,
  rename: (side: 'from' | 'to', port: string) => string | undefined,
): Graph {
  const type = typeOfGroup(group)
  const endsIn = ({ nodes }: Level): ((side: 'from' | 'to', end: string) => string[]) => {
    const uses = new Set(nodes.filter((node) => node.type === type).map(({ id }) => id))
    return (side, end) => {
      const { node, socket } = endpoint(end)
      if (!uses.has(node)) return [end]
      const port = paramOfSocket(socket)
      const name = rename(side, port)
      return name === undefined ? [] : [`${node}.${name}${socket.slice(port.length)}`]
    }
  }
  const withParams = (node: GraphNode): GraphNode => {
    const params = Object.entries(node.params ?? {}).map(([name, value]) => [rename('to', name), value])
    return { ...node, params: Object.fromEntries(params.filter(([name]) => name !== undefined)) }
  }
  const rewired = mapLevels(graph, (level) => {
    const moved = endsIn(level)
    return {
      ...level,
      nodes: level.nodes.map((node) => (node.type === type ? withParams(node) : node)),
      connections: level.connections.flatMap((wire) =>
        moved('from', wire.from).flatMap((from) => moved('to', wire.to).map((to) => ({ ...wire, from, to }))),
      ),
    }
  })
  // A group around a use may show these ports in its turn.
  return groupsOf(graph).reduce((result, outer) => {
    const moved = endsIn(outer)
    const ends = PORT_KINDS.flatMap((kind) =>
      Object.values(outer[kind]).flatMap((each) =>
        each.map((end) => [end, moved(kind === 'outputs' ? 'from' : 'to', end)[0]] as const),
      ),
    )
    const changes = new Map(ends.filter(([end, next]) => end !== next))
    if (changes.size === 0 || outer.name === group.name) return result
    const pruned = withoutEnds(result, outer.name, (end) => changes.has(end) && changes.get(end) === undefined)
    const current = groupsOf(pruned).find(({ name }) => name === outer.name) ?? outer
    return withGroup(
      pruned,
      mapEnds(current, (end) => [changes.get(end) ?? end]),
    )
  }, rewired)
}

/** Changes what the ports of a group stand for. */
export function mapEnds(group: Group, change: (end: string, side: 'from' | 'to') => readonly string[]): Group {
  const mapped = (ports: Ports, side: 'from' | 'to'): Ports =>
    Object.fromEntries(
      Object.entries(ports).map(([name, ends]) => [name, [...new Set(ends.flatMap((end) => change(end, side)))]]),
    )
  return {
    ...group,
    inputs: mapped(group.inputs, 'to'),
    params: mapped(group.params, 'to'),
    outputs: mapped(group.outputs, 'from'),
  }
}

export function renameGroup(graph: Graph, name: string, newName: string): Graph {
  const [type, newType] = [name, newName].map((each) => typeOfGroup({ name: each }))
  const groups = groupsOf(graph).map((group) => (group.name === name ? { ...group, name: newName } : group))
  return mapLevels(withGroups(graph, groups), (level) => ({
    ...level,
    nodes: level.nodes.map((node) => (node.type === type ? { ...node, type: newType } : node)),
  }))
}

export function unusedGroupName(wanted: string, ...graphs: Graph[]): string {
  const taken = new Set(graphs.flatMap(groupsOf).map(({ name }) => name))
  let name = wanted
  for (let count = 2; taken.has(name); count++) name = `${wanted.replace(/ \d+$/, '')} ${count}`
  return name
}

/** Gives `graph` the groups of `piece`. One that differs from the graph's group of the same name gets a new name. */
export function adoptGroups(
  graph: Graph,
  given: Graph,
  isSame: (a: Group, b: Group) => boolean,
): { graph: Graph; piece: Graph } {
  const own = new Map(groupsOf(graph).map((group) => [group.name, group]))
  let piece = given
  for (;;) {
    // A new name changes the groups that use this one, so they are looked at again.
    const clash = groupsOf(piece).find((group) => !isSame(group, own.get(group.name) ?? group))
    if (!clash) break
    piece = renameGroup(piece, clash.name, unusedGroupName(clash.name, graph, piece))
  }
  const added = groupsOf(piece).filter(({ name }) => !own.has(name))
  return { graph: added.length > 0 ? withGroups(graph, [...own.values(), ...added]) : graph, piece }
}
