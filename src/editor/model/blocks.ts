/** What Tidy moves as one: a node with its notes, or a frame with all that it holds. */
import { boundsOf, type Box } from './box'
import type { Item } from './items'
import { GAP } from './layout'

/** Less than the gap between blocks, so that a note stays nearest to its own node. */
const NOTE_GAP = GAP - 1

/** Items whose positions relative to each other are fixed. */
export type Block = readonly Item[]

export const shifted = (block: Block, dx: number, dy: number): Block =>
  block.map((item) => ({ ...item, x: item.x + dx, y: item.y + dy }))

function distance(a: Box, b: Box): number {
  const across = Math.max(a.x - b.x - b.width, b.x - a.x - a.width, 0)
  return Math.hypot(across, Math.max(a.y - b.y - b.height, b.y - a.y - a.height, 0))
}

/**
 * Joins each note to the block of the node that it stood nearest to, above or below as it was. A note that stood by
 * another note follows that one. `original` tells where a node stood.
 */
export function withNotes(blocks: readonly Block[], notes: readonly Item[], original: (item: Item) => Box): Block[] {
  const anchors = blocks.flatMap((block, index) =>
    block.filter(({ kind }) => kind === 'nodes').map((item) => ({ index, box: original(item) })),
  )
  if (anchors.length === 0) return [...blocks, ...notes.map((note) => [note])]
  const nearest = (note: Box): (typeof anchors)[number] =>
    anchors.reduce((best, each) => (distance(note, each.box) < distance(note, best.box) ? each : best))
  const gaps = new Map(notes.map((note) => [note, distance(note, nearest(note).box)]))
  const joined = [...blocks]
  for (const [note] of [...gaps].sort((a, b) => a[1] - b[1])) {
    const { index, box } = nearest(note)
    const { x, y, width, height } = boundsOf(joined[index])
    const below = note.y + note.height / 2 > box.y + box.height
    const top = below ? y + height + NOTE_GAP : y - note.height - NOTE_GAP
    joined[index] = [...joined[index], { ...note, x: x + Math.round((width - note.width) / 2), y: top }]
    anchors.push({ index, box: note })
  }
  return joined
}
