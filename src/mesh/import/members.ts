import { SPANS } from '../barycentric'
import type { FileElement, MeshFile } from './mesh-file'
import { cornersOfElement, keyOf } from './promote'

/**
 * The lines that become cells beside the surfaces or volumes `cells`. A line along an edge only marks that edge,
 * unless the file says that it bears load. A line that is in no group and does not hang on the cells is a construction
 * line. `prepared` gives an element its joined nodes.
 */
export function membersAmong(
  file: MeshFile,
  cells: readonly FileElement[],
  prepared: (element: FileElement) => FileElement,
): FileElement[] {
  const lines = file.elements.filter(({ type }) => type.shape?.dimension === 1)
  if (lines.length === 0) return []
  const endsOf = (line: FileElement): number[] => cornersOfElement(prepared(line))
  const edges = edgesBetween(cells, new Set(lines.flatMap(endsOf)))
  const free = lines.filter((line) => file.bearing.has(line) || !edges.has(keyOf(endsOf(line))))
  if (free.length === 0) return []

  const neighbours = new Map<number, number[]>()
  for (const ends of free.map(endsOf)) {
    for (const end of ends) neighbours.set(end, [...(neighbours.get(end) ?? []), ...ends])
  }
  const attached = new Set(cells.flatMap(({ nodes }) => nodes))
  for (const node of attached) for (const next of neighbours.get(node) ?? []) attached.add(next)
  const grouped = new Set([...file.groups.values()].flatMap(({ elements }) => [...elements]))
  return free.filter((line) => file.bearing.has(line) || grouped.has(line) || attached.has(endsOf(line)[0]))
}

function edgesBetween(cells: readonly FileElement[], nodes: ReadonlySet<number>): Set<string> {
  const edges = new Set<string>()
  for (const cell of cells) {
    const corners = cornersOfElement(cell)
    for (const span of cell.type.shape ? SPANS[cell.type.shape.name] : []) {
      if (span.length === 2 && span.every((k) => nodes.has(corners[k]))) edges.add(keyOf(span.map((k) => corners[k])))
    }
  }
  return edges
}
