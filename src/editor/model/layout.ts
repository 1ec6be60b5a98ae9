import type { Catalogue } from '../../graph/catalogue'
import type { Graph, GraphNode, Position } from '../../graph/graph'
import { COLUMN_GAP, columns, GAP } from './columns'
import { shapesOf, type NodeShape } from './node-shape'

export interface Box {
  readonly x: number
  readonly y: number
  readonly width: number
  readonly height: number
}

/** Beyond this, ordering the columns takes dagre many seconds, and a plain grid has to do. */
const MAX_TIDY_ITEMS = 1000

export function boxesOf(graph: Graph, shapes: ReadonlyMap<string, NodeShape>): Box[] {
  return graph.nodes.flatMap(({ id, position }) => {
    const shape = shapes.get(id)
    return position && shape ? [{ x: position[0], y: position[1], width: shape.width, height: shape.height }] : []
  })
}

export function boundsOf(boxes: readonly Box[]): Box {
  const [x, y] = [Math.min(...boxes.map((box) => box.x)), Math.min(...boxes.map((box) => box.y))]
  const width = Math.max(...boxes.map((box) => box.x + box.width)) - x
  return { x, y, width, height: Math.max(...boxes.map((box) => box.y + box.height)) - y }
}

/** Arranges all nodes in columns, so that wires run from left to right. */
export function tidy(graph: Graph, catalogue: Catalogue): Graph {
  const shapes = shapesOf(graph, catalogue)
  const large = graph.nodes.length + graph.connections.length > MAX_TIDY_ITEMS
  const positions = large ? grid([...shapes.values()]) : columns(graph, shapes)
  return { ...graph, nodes: graph.nodes.map((node, index) => ({ ...node, position: positions[index] })) }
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

/** The place nearest to `wanted` where it overlaps nothing, searched in widening rings. */
export function freeSpot(wanted: Box, taken: readonly Box[]): Position {
  const isFree = (x: number, y: number): boolean =>
    taken.every(
      (box) =>
        x + wanted.width + GAP <= box.x ||
        y + wanted.height + GAP <= box.y ||
        box.x + box.width + GAP <= x ||
        box.y + box.height + GAP <= y,
    )
  for (let radius = 0; ; radius += 20 + radius / 10) {
    for (let turn = 0; turn < 1; turn += 1 / 24) {
      const x = Math.round(wanted.x + 2 * radius * Math.cos(2 * Math.PI * turn))
      const y = Math.round(wanted.y + radius * Math.sin(2 * Math.PI * turn))
      if (isFree(x, y)) return [x, y]
    }
  }
}

function grid(shapes: readonly NodeShape[]): Position[] {
  const perRow = Math.ceil(Math.sqrt(shapes.length))
  const across = Math.max(...shapes.map(({ width }) => width)) + COLUMN_GAP
  const down = Math.max(...shapes.map(({ height }) => height)) + GAP
  return shapes.map((_, index) => [(index % perRow) * across, Math.floor(index / perRow) * down])
}
