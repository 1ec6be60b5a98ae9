import type { NodeTypes } from '../../graph/catalogue'
import { endpoint, type Connection, type Graph, type GraphNode, type Position } from '../../graph/graph'
import { mapAnnotations } from './annotations'
import { shifted, withNotes, type Block } from './blocks'
import { boundsOf, type Box } from './box'
import { COLUMN_GAP, columns, type Link } from './columns'
import { frameAround, listOf, withContents } from './frames'
import { gather, isIn, itemsOf, keyOf, sizeOf, type Item } from './items'
import { freeSpot, GAP } from './layout'
import { shapesOf, type NodeShape } from './node-shape'

/** Beyond this, ordering the columns takes dagre many seconds, and a plain grid has to do. */
const MAX_TIDY_ITEMS = 1000

export function boxesOf(graph: Graph, shapes: ReadonlyMap<string, NodeShape>): Box[] {
  return itemsOf(graph, shapes).filter(({ kind }) => kind === 'nodes')
}

/** Arranges all in columns, so that wires run from left to right: first the inside of each frame, then the whole. */
export function tidy(graph: Graph, catalogue: NodeTypes): Graph {
  const shapes = shapesOf(graph, catalogue)
  const wires = [...shapes].flatMap(([id, { inputs }]) =>
    inputs.flatMap(({ name }) => graph.connections.filter(({ to }) => to === `${id}.${name}`)),
  )
  const nodes = graph.nodes.map((node): GraphNode => ({ ...node, position: node.position ?? [0, 0] }))
  const items = itemsOf({ ...graph, nodes }, shapes)
  const original = placesOf(items)
  const noteIds = new Set(graph.notes?.map(({ id }) => id))
  const isNote = ([first, second]: Block): boolean => !second && first.kind === 'annotations' && noteIds.has(first.id)
  const arranged = (blocks: readonly Block[]): Block =>
    arrange(
      withNotes(
        blocks.filter((block) => !isNote(block)),
        blocks.filter(isNote).flat(),
        original,
      ),
      wires,
    )

  const frameCount = graph.frames?.length ?? 0
  let blocks: Block[] = items.slice(frameCount).map((item) => [item])
  const frames = items
    .slice(0, frameCount)
    .map((frame) => ({ frame, contents: withContents(graph, shapes, gather([frame])) }))
  const held = new Map<string, Block>()
  // The smallest frames come first, so that inner frames are laid out before outer ones.
  for (const { frame, contents } of frames.sort((a, b) => sizeOf(a.contents) - sizeOf(b.contents))) {
    const inner = new Set(blocks.filter((block) => block.every((item) => isIn(contents, item))))
    const inside = arranged([...inner])
    held.set(frame.id, inside)
    const fitted = inside.length > 0 ? { ...frame, ...frameAround(boundsOf(inside)) } : frame
    blocks = [...blocks.filter((block) => !inner.has(block)), [fitted, ...inside]]
  }

  const tidied = moveTo(graph, arranged(blocks))
  // Of two frames that shared a node, only one can be drawn around it.
  const relisted = tidied.frames?.map((frame) =>
    frame.holds ? { ...frame, holds: listOf(gather(held.get(frame.id) ?? [])) } : frame,
  )
  return { ...tidied, frames: relisted }
}

function arrange(blocks: readonly Block[], wires: readonly Connection[]): Block {
  if (blocks.length < 2) return blocks.flat()
  const blockOf = new Map(blocks.flatMap((block, index) => [...gather(block).nodes].map((id) => [id, index])))
  const links = wires.flatMap((wire): Link[] => {
    const [from, to] = [wire.from, wire.to].map((end) => blockOf.get(endpoint(end).node))
    return from === undefined || to === undefined || from === to ? [] : [{ from, to }]
  })
  const boxes = blocks.map(boundsOf)
  const positions = blocks.length + links.length > MAX_TIDY_ITEMS ? grid(boxes) : columns(boxes, links)
  return blocks.flatMap((block, i) => shifted(block, positions[i][0] - boxes[i].x, positions[i][1] - boxes[i].y))
}

function moveTo(graph: Graph, items: readonly Item[]): Graph {
  const placeOf = placesOf(items)
  const positionOf = ({ x, y }: Box): Position => [Math.round(x), Math.round(y)]
  return {
    ...mapAnnotations(graph, (each) => {
      const box = placeOf({ kind: 'annotations', id: each.id })
      return { ...each, position: positionOf(box), size: [box.width, box.height] }
    }),
    nodes: graph.nodes.map((node) => ({ ...node, position: positionOf(placeOf({ kind: 'nodes', id: node.id })) })),
  }
}

/** Looks up the box of any of these items. */
function placesOf(items: readonly Item[]): (item: Pick<Item, 'kind' | 'id'>) => Box {
  const indices = new Map(items.map((item, index) => [keyOf(item), index]))
  return (item) => items[indices.get(keyOf(item)) ?? 0]
}

/** Gives a position to each node that has none, and moves no other. */
export function placeMissing(graph: Graph, catalogue: NodeTypes): Graph {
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
