/** What frames hold. One that lists nothing under `holds` holds whatever lies wholly inside it. */
import type { Frame, Graph } from '../../graph/graph'
import { addAnnotation, boxOf } from './annotations'
import { contains, overlap, type Box } from './box'
import { gather, itemSet, isIn, itemsOf, keyOf, type ItemSet, type Item } from './items'
import type { NodeShape } from './node-shape'

type Shapes = ReadonlyMap<string, NodeShape>

const MARGIN = 14
const TITLE_HEIGHT = 24

/** The box of a frame that is drawn around `inside`. */
export function frameAround({ x, y, width, height }: Box): Box {
  return {
    x: x - MARGIN,
    y: y - MARGIN - TITLE_HEIGHT,
    width: width + 2 * MARGIN,
    height: height + 2 * MARGIN + TITLE_HEIGHT,
  }
}

export const listOf = ({ nodes, annotations }: ItemSet): Frame['holds'] => ({
  nodes: [...nodes],
  annotations: [...annotations],
})

export const isPartOf = (part: ItemSet, whole: ItemSet): boolean =>
  (['nodes', 'annotations'] as const).every((kind) => [...part[kind]].every((id) => whole[kind].has(id)))

function heldBy(frame: Frame, items: readonly Item[]): ItemSet {
  if (frame.holds) return itemSet(frame.holds.nodes, frame.holds.annotations)
  return gather(items.filter((item) => contains(boxOf(frame), item)))
}

/** The items with the contents of its frames, including those of nested frames. */
export function withContents(graph: Graph, shapes: Shapes, chosen: ItemSet): ItemSet {
  const items = itemsOf(graph, shapes)
  const frames = new Map(graph.frames?.map((frame) => [frame.id, frame]))
  const [nodes, annotations] = [new Set(chosen.nodes), new Set(chosen.annotations)]
  // The loop also reaches the ids that are added during it.
  for (const id of annotations) {
    const frame = frames.get(id)
    if (!frame) continue
    const held = heldBy(frame, items)
    for (const node of held.nodes) if (shapes.has(node)) nodes.add(node)
    for (const annotation of held.annotations) annotations.add(annotation)
  }
  return { nodes, annotations }
}

/** Adds a frame that holds `chosen`. Any frame that held all of `chosen` then holds the new frame too. */
export function addFrame(graph: Graph, frame: Frame, chosen: ItemSet): Graph {
  const frames = graph.frames?.map((outer) => {
    const { holds } = outer
    if (!holds || !isPartOf(chosen, heldBy(outer, []))) return outer
    return { ...outer, holds: { ...holds, annotations: [...holds.annotations, frame.id] } }
  })
  return addAnnotation({ ...graph, frames }, 'frame', { ...frame, holds: listOf(chosen) })
}

/**
 * The graph `after` a move, a resize or an addition by the user. What was brought wholly into a frame joins it, and
 * what was taken clear of one leaves it. A frame that is moved over something does not pick it up.
 */
export function updateFrames(before: Graph, after: Graph, shapes: Shapes): Graph {
  if (!after.frames?.some(({ holds }) => holds)) return after
  const earlier = new Map(itemsOf(before, shapes).map((item) => [keyOf(item), item]))
  const items = itemsOf(after, shapes)
  const frames = after.frames.map((frame) => {
    const [box, oldBox] = [boxOf(frame), earlier.get(keyOf({ kind: 'annotations', id: frame.id }))]
    if (!frame.holds || !oldBox) return frame
    const [held, moved] = [heldBy(frame, items), box.x !== oldBox.x || box.y !== oldBox.y]
    const belongs = (item: Item): boolean => {
      const old = earlier.get(keyOf(item))
      if (isIn(held, item)) return overlap(box, item)
      return !moved && contains(box, item) && !(old && contains(oldBox, old))
    }
    return { ...frame, holds: listOf(gather(items.filter(belongs))) }
  })
  return { ...after, frames }
}
