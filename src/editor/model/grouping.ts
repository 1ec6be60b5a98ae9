/** Makes a group of some nodes, and takes one apart. Neither changes what the graph computes. */
import { sockets } from '../../../nodes/sockets'
import type { NodeTypes } from '../../graph/catalogue'
import { plotSocket } from '../../graph/core-sockets'
import { outputsOf } from '../../graph/define-node'
import { quote } from '../../graph/fault'
import { endpoint, groupsByType, groupsOf, typeOfGroup, withGroups } from '../../graph/graph'
import type { Connection, Graph, GraphNode, Group, Ports } from '../../graph/graph'
import { expandGroups, inline, innerEnds } from '../../graph/groups/expand'
import { typesOf } from '../../graph/groups/interface'
import { nameOf, namesIn } from '../../graph/named-values'
import { inputAt, isRequired, paramOfSocket } from '../../graph/wiring'
import { boundsOf } from './box'
import { freeId, unusedId } from './edits'
import { extractPiece, gather, insertPiece, itemSet, itemsOf, moveItems, removeItems, type ItemSet } from './items'
import { contentsOf, mapEnds, unusedGroupName, withGroup } from './levels'
import { shapesOf } from './node-shape'

/** Some of the wires that cross the border of a group: each of `inner` is wired to each of `outer`. */
interface Bundle {
  readonly inner: string[]
  readonly outer: readonly string[]
}

/** `around` is the group whose inside `level` is, if any. It throws if the nodes cannot be grouped. */
export function collapse(
  level: Graph,
  around: Group | undefined,
  chosen: ItemSet,
  catalogue: NodeTypes,
): { graph: Graph; id: string } {
  const types = typesOf(level, catalogue)
  const items = itemSet(withoutSharedValues(level, chosen.nodes, types), chosen.annotations)
  if (items.nodes.size === 0)
    throw new Error('Select some nodes first. A named value that is used outside them stays outside.')
  const name = unusedGroupName('Group', level)
  const id = freeId(level, typeOfGroup({ name }))
  const piece = extractPiece(level, items)
  const group: Group = { name, ...contentsOf(piece), ...portsOf(level, around, piece, types) }

  const outside = (end: string, side: 'from' | 'to'): string[] => {
    if (!items.nodes.has(endpoint(end).node)) return [end]
    const { node, socket } = endpoint(end)
    const param = paramOfSocket(socket)
    const ports = Object.entries(side === 'from' ? group.outputs : { ...group.inputs, ...group.params })
    const port = ports.find(([, ends]) => ends.includes(`${node}.${param}`))?.[0]
    return [`${id}.${port}${socket.slice(param.length)}`]
  }
  const wires = level.connections
    .filter((wire) => !piece.connections.includes(wire))
    .map((wire) => ({ ...wire, from: outside(wire.from, 'from')[0], to: outside(wire.to, 'to')[0] }))
  // The place of the last node is free, and is where the wires went on from.
  const [{ x, y }] = itemsOf({ ...piece, notes: [], frames: [] }, shapesOf(piece, types)).sort(
    (a, b) => b.x - a.x || a.y - b.y,
  )
  const rest = removeItems(level, items)
  const use: GraphNode = { id, type: typeOfGroup(group), position: [x, y] }
  const connections = [...new Map(wires.map((wire) => [JSON.stringify([wire.from, wire.to]), wire])).values()]
  const graph = withGroups({ ...rest, nodes: [...rest.nodes, use], connections }, [...groupsOf(level), group])
  checkOrder(level, graph, id, catalogue)
  return { graph: around ? withGroup(graph, mapEnds(around, outside)) : graph, id }
}

/** Puts the nodes of a group in place of the node `id` that uses it. */
export function ungroup(
  level: Graph,
  around: Group | undefined,
  id: string,
  catalogue: NodeTypes,
): { graph: Graph; added: ItemSet } {
  const use = level.nodes.find((node) => node.id === id)
  const group = groupsByType(level).get(use?.type ?? '')
  if (!use || !group) throw new Error('Select a group first.')
  const inside = { ...level, ...contentsOf(group) }
  const items = itemsOf(inside, shapesOf(inside, catalogue))
  const [from, [x, y] = [0, 0]] = [boundsOf(items), use.position]
  const moved = moveItems(inside, gather(items), [x - from.x, y - from.y])
  const { graph: annotated, added } = insertPiece(removeItems(level, itemSet([id])), moved)
  const newIds = [...added.nodes]
  const idOf = (inner: string): string => newIds[group.nodes.findIndex((node) => node.id === inner)] ?? inner
  const { nodes, connections } = inline(level, use, { ...group, nodes: moved.nodes }, idOf)
  const graph = { ...annotated, nodes, connections }
  const within = (end: string, side: 'from' | 'to'): string[] => {
    const { node, socket } = endpoint(end)
    const ends = node === id ? (innerEnds(group, side, socket) ?? []).map(endpoint) : undefined
    return ends?.map((inner) => `${idOf(inner.node)}.${inner.socket}`) ?? [end]
  }
  return { graph: around ? withGroup(graph, mapEnds(around, within)) : graph, added }
}

/** A name inside a group is the group's own, so a named value stays outside if anything there uses it. */
function withoutSharedValues(level: Graph, chosen: ReadonlySet<string>, types: NodeTypes): ReadonlySet<string> {
  const namesOf = ({ type, params = {} }: GraphNode): string[] =>
    Object.entries(types.get(type)?.params ?? {}).flatMap(([name, spec]) => namesIn(spec, params[name]))
  const outside = [...level.nodes.filter(({ id }) => !chosen.has(id)), ...groupsOf(level).flatMap(({ nodes }) => nodes)]
  const used = new Set(outside.flatMap(namesOf))
  const kept = level.nodes.filter((node) => chosen.has(node.id) && !used.has(nameOf(node, types.get(node.type))))
  return kept.length < chosen.size ? withoutSharedValues(level, new Set(kept.map(({ id }) => id)), types) : chosen
}

/** A port for each bundle of wires that crosses the border, and for each socket that still needs a wire. */
function portsOf(
  level: Graph,
  around: Group | undefined,
  piece: Graph,
  types: NodeTypes,
): Pick<Group, 'inputs' | 'params' | 'outputs'> {
  // The ports of the group around count as wires to the outside.
  const portWires = (ports: Ports | undefined, wire: (port: string, end: string) => Connection): Connection[] =>
    Object.entries(ports ?? {}).flatMap(([port, ends]) => ends.map((end) => wire(`.${port}`, end)))
  const wires = [
    ...level.connections,
    ...portWires({ ...around?.inputs, ...around?.params }, (from, to) => ({ from, to })),
    ...portWires(around?.outputs, (to, from) => ({ from, to })),
  ]
  const crossing = wires.filter((wire) => !piece.connections.includes(wire))
  const ports: Record<'inputs' | 'params' | 'outputs', Record<string, string[]>> = {
    inputs: {},
    params: {},
    outputs: {},
  }
  const bundles: Record<'inputs' | 'outputs', Bundle[]> = { inputs: [], outputs: [] }

  function add(kind: keyof typeof ports, end: string, outer: readonly string[] = []): void {
    const fellow =
      kind === 'params' || outer.length === 0
        ? undefined
        : bundles[kind].find((each) => String(each.outer) === String(outer))
    if (fellow) return void fellow.inner.push(end)
    const taken = kind === 'outputs' ? ports.outputs : { ...ports.inputs, ...ports.params }
    const inner = (ports[kind][unusedId(endpoint(end).socket, new Set(Object.keys(taken)))] = [end])
    if (kind !== 'params') bundles[kind].push({ inner, outer })
  }

  const firstWire = ({ id }: GraphNode): number => crossing.findIndex(({ from }) => endpoint(from).node === id)
  for (const { id, type } of piece.nodes.toSorted((a, b) => firstWire(a) - firstWire(b))) {
    const definition = types.get(type)
    const into = crossing
      .filter(({ to }) => endpoint(to).node === id)
      .map(({ to }) => paramOfSocket(endpoint(to).socket))
    const needed = Object.entries(definition?.inputs ?? {}).filter(
      ([name, input]) => isRequired(input) && !wires.some(({ to }) => to === `${id}.${name}`),
    )
    for (const name of new Set([...into, ...needed.map(([name]) => name)])) {
      const isParam = definition && !Object.hasOwn(definition.inputs, name) && Object.hasOwn(definition.params, name)
      const sources = crossing.filter(({ to }) => to === `${id}.${name}`).map(({ from }) => from)
      add(isParam ? 'params' : 'inputs', `${id}.${name}`, sources)
    }
    const leaving = crossing.filter(({ from }) => endpoint(from).node === id).map(({ from }) => endpoint(from).socket)
    const isEnd =
      !wires.some(({ from }) => endpoint(from).node === id) &&
      definition?.output !== plotSocket &&
      !nameOf(level.nodes.find((node) => node.id === id) as GraphNode, definition)
    for (const name of new Set(isEnd && definition ? Object.keys(outputsOf(definition)) : leaving)) {
      const targets = crossing.filter(({ from }) => from === `${id}.${name}`).map(({ to }) => to)
      add('outputs', `${id}.${name}`, targets.sort())
    }
  }
  return ports
}

/** The layers of a laminate are counted along its wires, so their order must survive. */
function checkOrder(before: Graph, after: Graph, id: string, catalogue: NodeTypes): void {
  const stacks = (graph: Graph): Map<string, string[]> => {
    const { nodes, connections } = expandGroups(graph, catalogue).graph
    const bare = (end: string): string => (graph === after && end.startsWith(`${id}/`) ? end.slice(id.length + 1) : end)
    const found = new Map<string, string[]>()
    for (const { from, to } of connections) {
      const definition = catalogue.get(nodes.find((node) => node.id === endpoint(to).node)?.type ?? '')
      if (definition && inputAt(definition, endpoint(to).socket)?.socket === sockets.material)
        found.set(bare(to), [...(found.get(bare(to)) ?? []), bare(from)])
    }
    return found
  }
  const now = stacks(after)
  for (const [to, sources] of stacks(before)) {
    if (String(sources) !== String(now.get(to)))
      throw new Error(
        `It would change the order of the materials of ${quote(endpoint(to).node)}. Group all of them, or none.`,
      )
  }
}
