import dagre from '@dagrejs/dagre'
import type { Position } from '../../graph/graph'
import type { Box } from './box'
import { GAP } from './layout'

export const COLUMN_GAP = 56

/** A node as dagre places it: by its centre. */
interface Placed {
  x: number
  y: number
  readonly width: number
  readonly height: number
}

/** A wire between two boxes, by their indices. */
export interface Link {
  readonly from: number
  readonly to: number
}

const keyOf = (index: number): string => `n${index}`

/** A position for each box, such that links run from left to right and seldom cross. */
export function columns(boxes: readonly Box[], links: readonly Link[]): Position[] {
  const layout = new dagre.graphlib.Graph()
  layout.setGraph({ rankdir: 'LR', nodesep: GAP, edgesep: 0, ranksep: COLUMN_GAP })
  for (const [index, { width, height }] of boxes.entries()) layout.setNode(keyOf(index), { width, height })
  // dagre knows nothing of sockets, so it is told to keep a box's sources in the order of their links.
  const constraints: { left: string; right: string }[] = []
  const ordered = new Set<number>()
  for (const index of boxes.keys()) {
    const sources = links.filter(({ to }) => to === index).map(({ from }) => from)
    for (const source of sources) layout.setEdge(keyOf(source), keyOf(index), {})
    // Contradictory constraints make dagre throw, so each node is in at most one chain.
    const chain = [...new Set(sources)].filter((source) => !ordered.has(source))
    for (const source of chain) ordered.add(source)
    constraints.push(...chain.slice(1).map((source, i) => ({ left: keyOf(chain[i]), right: keyOf(source) })))
  }
  dagre.layout(layout, { constraints })
  const placed: Placed[] = boxes.map((_, index) => layout.node(keyOf(index)))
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
