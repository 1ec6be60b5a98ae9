/** Edits of several nodes, notes and frames at once. */
import { EMPTY_GRAPH, endpoint, withGroups, type Graph, type Position } from '../../graph/graph'
import { annotationsOf, boxOf, mapAnnotations } from './annotations'
import type { Box } from './box'
import { unusedId } from './edits'
import { groupsUsed } from './levels'
import type { NodeShape } from './node-shape'

export interface ItemSet {
  readonly nodes: ReadonlySet<string>
  readonly annotations: ReadonlySet<string>
}

export interface Item extends Box {
  readonly kind: keyof ItemSet
  readonly id: string
}

export function itemSet(nodes: Iterable<string>, annotations: Iterable<string> = []): ItemSet {
  return { nodes: new Set(nodes), annotations: new Set(annotations) }
}

export const sizeOf = ({ nodes, annotations }: ItemSet): number => nodes.size + annotations.size

export const isIn = (items: ItemSet, { kind, id }: Item): boolean => items[kind].has(id)

/** A node and a note may have the same id. */
export const keyOf = ({ kind, id }: Pick<Item, 'kind' | 'id'>): string => `${kind} ${id}`

export function gather(items: readonly Item[]): ItemSet {
  const ids = (wanted: keyof ItemSet): string[] => items.filter(({ kind }) => kind === wanted).map(({ id }) => id)
  return itemSet(ids('nodes'), ids('annotations'))
}

/** Everything that has a place on the canvas: frames first, then notes, then nodes. */
export function itemsOf(graph: Graph, shapes: ReadonlyMap<string, NodeShape>): Item[] {
  const nodes = graph.nodes.flatMap(({ id, position }): Item[] => {
    const shape = shapes.get(id)
    if (!position || !shape) return []
    return [{ kind: 'nodes', id, x: position[0], y: position[1], width: shape.width, height: shape.height }]
  })
  return [...annotationsOf(graph).map((each): Item => ({ kind: 'annotations', id: each.id, ...boxOf(each) })), ...nodes]
}

/** Gives each id that a frame lists its new name, or drops it if `rename` gives none. */
function mapHeld(graph: Graph, rename: (kind: keyof ItemSet, id: string) => string | undefined): Graph {
  const frames = graph.frames?.map((frame) => {
    const { holds } = frame
    if (!holds) return frame
    const ids = (kind: keyof ItemSet): string[] => holds[kind].flatMap((id) => rename(kind, id) ?? [])
    return { ...frame, holds: { ...holds, nodes: ids('nodes'), annotations: ids('annotations') } }
  })
  return { ...graph, frames }
}

export function moveItems(graph: Graph, items: ItemSet, [dx, dy]: Position): Graph {
  const moved = ([x, y]: Position = [0, 0]): Position => [Math.round(x + dx), Math.round(y + dy)]
  return {
    ...mapAnnotations(graph, (each) =>
      items.annotations.has(each.id) ? { ...each, position: moved(each.position) } : each,
    ),
    nodes: graph.nodes.map((node) => (items.nodes.has(node.id) ? { ...node, position: moved(node.position) } : node)),
  }
}

/** The wires of the nodes go with them. */
export function removeItems(graph: Graph, items: ItemSet): Graph {
  const { nodes, annotations } = items
  const released = mapHeld(graph, (kind, id) => (items[kind].has(id) ? undefined : id))
  return {
    ...mapAnnotations(released, (each) => (annotations.has(each.id) ? undefined : each)),
    nodes: graph.nodes.filter(({ id }) => !nodes.has(id)),
    connections: graph.connections.filter(({ from, to }) => ![from, to].some((end) => nodes.has(endpoint(end).node))),
  }
}

/** The items as a graph of their own, with their groups, the wires between them and, if asked, those that lead in. */
export function extractPiece(graph: Graph, { nodes, annotations }: ItemSet, { keepInputs = false } = {}): Graph {
  const { notes, frames } = mapAnnotations(graph, (each) => (annotations.has(each.id) ? each : undefined))
  const inside = (end: string): boolean => nodes.has(endpoint(end).node)
  const connections = graph.connections.filter(({ from, to }) => inside(to) && (keepInputs || inside(from)))
  const piece = {
    ...EMPTY_GRAPH,
    units: graph.units,
    nodes: graph.nodes.filter(({ id }) => nodes.has(id)),
    connections,
    notes,
    frames,
  }
  return withGroups(piece, groupsUsed(graph, piece))
}

/** Adds all of `piece`, under new ids where its own are taken. */
export function insertPiece(graph: Graph, piece: Graph): { graph: Graph; added: ItemSet } {
  const nodeIds = renaming(piece.nodes, graph.nodes)
  const annotationIds = renaming(annotationsOf(piece), annotationsOf(graph))
  const relisted = mapHeld(piece, (kind, id) => (kind === 'nodes' ? nodeIds : annotationIds).get(id))
  const { notes = [], frames = [] } = mapAnnotations(relisted, (each) => ({
    ...each,
    id: annotationIds.get(each.id) ?? each.id,
  }))
  const renamed = (end: string): string => {
    const { node, socket } = endpoint(end)
    return `${nodeIds.get(node) ?? node}.${socket}`
  }
  const wires = piece.connections
    .filter(({ to }) => nodeIds.has(endpoint(to).node))
    .map((wire) => ({ ...wire, from: renamed(wire.from), to: renamed(wire.to) }))
  return {
    graph: {
      ...graph,
      nodes: [...graph.nodes, ...piece.nodes.map((node) => ({ ...node, id: nodeIds.get(node.id) ?? node.id }))],
      connections: [...graph.connections, ...wires],
      notes: [...(graph.notes ?? []), ...notes],
      frames: [...(graph.frames ?? []), ...frames],
    },
    added: itemSet(nodeIds.values(), annotationIds.values()),
  }
}

function renaming(arrivals: readonly { id: string }[], residents: readonly { id: string }[]): Map<string, string> {
  const taken = new Set(residents.map(({ id }) => id))
  const names = new Map<string, string>()
  for (const { id } of arrivals) {
    const name = unusedId(id, taken)
    names.set(id, name)
    taken.add(name)
  }
  return names
}
