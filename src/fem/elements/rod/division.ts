import type { Mesh } from '../../../mesh/mesh'
import { membersOf } from '../members'
import { isCurved } from './orientation'

/**
 * How often to halve each cell so that its member has at least `least` cells. One cell cannot sag between clamps, nor
 * buckle there. This concerns the lines of a table, and in other meshes the straight members that have a single cell:
 * whoever gave a member more has chosen their number.
 */
export function memberHalvings(mesh: Mesh, cells: readonly number[], least: number): number[] {
  const isTable = mesh.numbered !== undefined
  const counts = new Map<number, number>()
  for (const member of membersOf(mesh, cells)) {
    if (!isTable && member.length > 1) continue
    // The cells of a table are labelled with the rows of their lines.
    const sizes = new Map<number, number>()
    for (const cell of member) sizes.set(mesh.cellLabels[cell], (sizes.get(mesh.cellLabels[cell]) ?? 0) + 1)
    for (const cell of member) counts.set(cell, sizes.get(mesh.cellLabels[cell]) ?? 1)
  }
  return cells.map((cell) =>
    isCurved(mesh, cell) ? 0 : Math.max(0, Math.ceil(Math.log2(least / (counts.get(cell) ?? least)))),
  )
}

/** The error that a cell may have, as a share of the largest displacement or of the buckling load. */
const TOLERATED = 0.01

interface LoadedCell {
  readonly length: number
  readonly bending: readonly number[]
  /** The forces and moments at its two ends, in the section's axes. */
  readonly start: readonly number[]
  readonly end: readonly number[]
}

/**
 * A cell misses the deflection q L⁴ / 384 EI that the load q on it would give between clamps. Under a compression P it
 * overestimates a buckling load by about (P L² / EI)² / 384.
 */
export function isTooLong(
  { length, bending, start, end }: LoadedCell,
  deflection: number,
  mayBuckle: boolean,
): boolean {
  const sag = (Math.hypot(...[0, 1].map((a) => (end[a] - start[a]) / bending[1 - a])) * length ** 3) / 384
  const compression = mayBuckle ? Math.max(0, -(start[2] + end[2]) / 2) : 0
  const excess = ((compression * length ** 2) / Math.min(bending[0], bending[1])) ** 2 / 384
  return sag > TOLERATED * deflection + 1e-13 * length || excess > TOLERATED
}
