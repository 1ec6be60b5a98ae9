import type { Catalogue } from '../../graph/catalogue'
import { endpoint, type Graph, type GraphNode, type Position } from '../../graph/graph'
import type { Box } from './box'
import { COLUMN_GAP, columns, type Link } from './columns'
import { gather, groupOf, isIn, itemsOf, moveGroup, withContents, type Group } from './group'
import { freeSpot, GAP } from './layout'
import { shapesOf, type NodeShape } from './node-shape'

/** Beyond this, ordering the columns takes dagre many seconds, and a plain grid has to do. */
const MAX_TIDY_ITEMS = 1000

export function boxesOf(graph: Graph, shapes: ReadonlyMap<string, NodeShape>): Box[] {
  return itemsOf(graph, shapes).filter(({ kind }) => kind === 'nodes')
}

/** Arranges all in columns, so that wires run from left to right. A frame moves as one block with what it holds. */
export function tidy(graph: Graph, catalogue: Catalogue): Graph {
  const shapes = shapesOf(graph, catalogue)
  const blocks = blocksOf(graph, shapes)
  const blockOf = new Map(blocks.flatMap(({ group }, index) => [...group.nodes].map((id) => [id, index])))
  const wires = [...shapes].flatMap(([id, { inputs }]) =>
    inputs.flatMap(({ name }) => graph.connections.filter(({ to }) => to === `${id}.${name}`)),
  )
  const links = wires.flatMap((wire): Link[] => {
    const [from, to] = [wire.from, wire.to].map((end) => blockOf.get(endpoint(end).node))
    return from === undefined || to === undefined || from === to ? [] : [{ from, to }]
  })
  const boxes = blocks.map(({ box }) => box)
  const positions = blocks.length + links.length > MAX_TIDY_ITEMS ? grid(boxes) : columns(boxes, links)
  return blocks.reduce(
    (moved, { group, box }, i) => moveGroup(moved, group, [positions[i][0] - box.x, positions[i][1] - box.y]),
    graph,
  )
}

/** What moves together, and the room that it takes. */
function blocksOf(graph: Graph, shapes: ReadonlyMap<string, NodeShape>): { group: Group; box: Box }[] {
  const blocks: { group: Group; box: Box }[] = []
  const free = new Set(itemsOf(graph, shapes))
  // The largest first, so that a frame takes the frames inside it.
  const annotations = [...free].filter(({ kind }) => kind === 'annotations')
  for (const box of annotations.sort((a, b) => b.width * b.height - a.width * a.height)) {
    if (!free.has(box)) continue
    const contents = withContents(graph, shapes, gather([box]))
    blocks.push({ box, group: gather([...free].filter((item) => isIn(contents, item) && free.delete(item))) })
  }
  const loose = graph.nodes.filter(({ id }) => !blocks.some(({ group }) => group.nodes.has(id)))
  for (const { id, position: [x, y] = [0, 0] } of loose) {
    const { width = 0, height = 0 } = shapes.get(id) ?? {}
    blocks.push({ group: groupOf([id]), box: { x, y, width, height } })
  }
  return blocks
}

/** Gives a position to each node that has none, and moves no other. */
export function placeMissing(graph: Graph, catalogue: Catalogue): Graph {
  if (graph.nodes.every((node) => node.position)) return graph
  const tidied = tidy(graph, catalogue)
  if (!graph.nodes.some((node) => node.position)) return tidied
  const shapes = shapesOf(graph, catalogue)
  const taken = boxesOf(graph, shapes)
  const wanted = boxesOf(tidied, shapes)
  const place = (node: GraphNode, index: number): GraphNode => {
    const [x, y] = freeSpot(wanted[index], taken)
    taken.push({ ...wanted[index], x, y })
    return { ...node, position: [x, y] }
  }
  return { ...graph, nodes: graph.nodes.map((node, index) => (node.position ? node : place(node, index))) }
}

function grid(shapes: readonly Box[]): Position[] {
  const perRow = Math.ceil(Math.sqrt(shapes.length))
  const across = Math.max(...shapes.map(({ width }) => width)) + COLUMN_GAP
  const down = Math.max(...shapes.map(({ height }) => height)) + GAP
  return shapes.map((_, index) => [(index % perRow) * across, Math.floor(index / perRow) * down])
}
