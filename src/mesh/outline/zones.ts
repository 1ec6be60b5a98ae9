import type { Border } from './partition'
import type { PlaneMesh } from './quadrilaterals'

/** The zone of each cell. It spreads from the boundary and the seams, and crosses no seam. */
export function zonesOfCells({ points, cells, boundary, seams }: PlaneMesh<Border>): number[] {
  const keyOf = (start: number, end: number): number => start * points.length + end
  const edgesOf = (cell: number): [number, number][] => cells[cell].map((start, k) => [start, cells[cell][(k + 1) % 4]])
  const cellLeftOf = new Map<number, number>()
  cells.forEach((_, cell) => edgesOf(cell).forEach(([start, end]) => cellLeftOf.set(keyOf(start, end), cell)))

  const zones = new Map<number, number>()
  const enter = (start: number, end: number, zone?: number): void => {
    const cell = cellLeftOf.get(keyOf(start, end))
    if (cell !== undefined && zone !== undefined && !zones.has(cell)) zones.set(cell, zone)
  }
  for (const [start, { piece, end }] of boundary) enter(start, end, piece.left)
  for (const { start, end, piece } of seams) {
    enter(start, end, piece.left)
    enter(end, start, piece.right)
  }
  // Both cells at a seam have their zones by now, so none spreads across it.
  for (const [cell, zone] of zones) for (const [start, end] of edgesOf(cell)) enter(end, start, zone)
  return [...zones].sort(([a], [b]) => a - b).map(([, zone]) => zone)
}
