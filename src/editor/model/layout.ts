import type { Position } from '../../graph/graph'
import type { Box } from './box'

export const GAP = 16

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
