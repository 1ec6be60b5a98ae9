import dagre from '@dagrejs/dagre'
import { endpoint, type Graph, type Position } from '../../graph/graph'
import type { NodeShape } from './node-shape'

export const GAP = 16
export const COLUMN_GAP = 56

/** A node as dagre places it: by its centre. */
interface Placed {
  x: number
  y: number
  readonly width: number
  readonly height: number
}

/** A position for each node, in the order of `shapes`, such that wires run from left to right and seldom cross. */
export function columns(graph: Graph, shapes: ReadonlyMap<string, NodeShape>): Position[] {
  // dagre keeps its nodes in plain objects, where an id such as "constructor" would go astray.
  const keys = new Map([...shapes.keys()].map((id, index) => [id, `n${index}`]))
  const keyOf = (id: string): string => keys.get(id) ?? ''
  const layout = new dagre.graphlib.Graph()
  layout.setGraph({ rankdir: 'LR', nodesep: GAP, edgesep: 0, ranksep: COLUMN_GAP })
  for (const [id, { width, height }] of shapes) layout.setNode(keyOf(id), { width, height })
  // dagre knows nothing of sockets, so it is told to keep a node's sources in the order of its inputs.
  const constraints: { left: string; right: string }[] = []
  const ordered = new Set<string>()
  for (const [id, { inputs }] of shapes) {
    const wires = inputs.flatMap(({ name }) => graph.connections.filter(({ to }) => to === `${id}.${name}`))
    const sources = wires.map(({ from }) => endpoint(from).node).filter((source) => source !== id && keys.has(source))
    for (const source of sources) layout.setEdge(keyOf(source), keyOf(id), {})
    // Orders that contradict each other would make it throw, so each node takes part in one only.
    const chain = [...new Set(sources)].filter((source) => !ordered.has(source))
    for (const source of chain) ordered.add(source)
    constraints.push(...chain.slice(1).map((source, i) => ({ left: keyOf(chain[i]), right: keyOf(source) })))
  }
  dagre.layout(layout, { constraints })
  const placed: Placed[] = [...keys.values()].map((key) => layout.node(key))
  const stacks = [...new Set(placed.map(({ x }) => x))].map((x) => placed.filter((node) => node.x === x))
  for (const stack of stacks) stack.sort((a, b) => a.y - b.y)
  squeeze(stacks)
  return placed.map(({ x, y, width, height }) => [Math.round(x - width / 2), Math.round(y - height / 2)])
}

const heightOf = (stack: readonly Placed[]): number => stack.reduce((sum, { height }) => sum + height + GAP, 0)

/** dagre staggers its columns. A screen is wider than high, so they are pushed into the height of the tallest. */
function squeeze(stacks: readonly Placed[][]): void {
  const room = Math.max(...stacks.map(heightOf))
  const centres = stacks.flat().map(({ y }) => y)
  const offset = room / 2 - (Math.min(...centres) + Math.max(...centres)) / 2
  for (const stack of stacks) {
    let ceiling = 0
    for (const [i, node] of stack.entries()) {
      const top = Math.min(Math.max(node.y - node.height / 2 + offset, ceiling), room - heightOf(stack.slice(i)))
      node.y = top + node.height / 2
      ceiling = top + node.height + GAP
    }
  }
}
