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
