import { endpoint, type Graph } from '../../graph/graph'
import { nodeTitle } from '../model/library'
import { element } from './html'

export function diagram({ nodes, connections }: Graph): Element {
  const [width, height] = [170, 44]
  const places = new Map(nodes.map(({ id, position = [0, 0] }) => [id, position]))
  const wires = connections.map(({ from, to }) => {
    const [[x1, y1], [x2, y2]] = [from, to].map((end) => places.get(endpoint(end).node) ?? [0, 0])
    const middle = (x1 + width + x2) / 2
    return element('path', {
      d: `M${x1 + width} ${y1 + height / 2}C${middle} ${y1 + height / 2} ${middle} ${y2 + height / 2} ${x2} ${y2 + height / 2}`,
    })
  })
  const boxes = nodes.flatMap((node) => {
    const [x, y] = node.position ?? [0, 0]
    return [
      element('rect', { x, y, width, height, rx: 8 }),
      element('text', { x: x + width / 2, y: y + 27 }, nodeTitle(node).slice(0, 24)),
    ]
  })
  const [xs, ys] = [0, 1].map((c) => [...places.values()].map((place) => place[c]))
  const [left, top] = [Math.min(...xs) - 2, Math.min(...ys) - 2]
  const viewBox = `${left} ${top} ${Math.max(...xs) + width + 2 - left} ${Math.max(...ys) + height + 2 - top}`
  return element('svg', { viewBox, role: 'img', 'aria-label': 'The graph' }, ...wires, ...boxes)
}
