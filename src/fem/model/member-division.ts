import { cellCount, cellOf, checkUnknowns, nodeCount, type Mesh } from '../../mesh/mesh'
import type { Part } from '../elements/part'

/**
 * The rounds of halving that members ask for, each with the cells that it halves, as the mesh numbers them by then. A
 * member that lies along a surface keeps the surface's cells. `cellsOfParts` may have been split already.
 */
export function halvingRounds(
  mesh: Mesh,
  parts: readonly Part[],
  cellsOfParts: readonly (readonly number[])[],
): Set<number>[] {
  if (!parts.some(({ halvings }) => halvings?.some(Boolean))) return []
  const onSurface = new Uint8Array(nodeCount(mesh))
  for (let cell = 0; cell < cellCount(mesh); cell++)
    if (cellOf(mesh, cell).length > 3) for (const node of cellOf(mesh, cell)) onSurface[node] = 1

  let wanted = new Array<number>(cellCount(mesh)).fill(0)
  parts.forEach(({ halvings, cells }, k) => {
    const pieces = cellsOfParts[k].length / cells.length
    for (const [i, cell] of halvings ? cellsOfParts[k].entries() : []) {
      if (!onSurface[cellOf(mesh, cell)[1]])
        wanted[cell] = (halvings?.[Math.floor(i / pieces)] ?? 0) - Math.log2(pieces)
    }
  })
  checkUnknowns(wanted.reduce((sum, times) => sum + (times > 0 ? 16 * 2 ** times : 0), 0))
  const rounds: Set<number>[] = []
  while (wanted.some((times) => times > 0)) {
    rounds.push(new Set(wanted.flatMap((times, cell) => (times > 0 ? cell : []))))
    wanted = wanted.flatMap((times) => (times > 0 ? [times - 1, times - 1] : times))
  }
  return rounds
}
