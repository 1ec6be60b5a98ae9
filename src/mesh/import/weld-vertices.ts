import { sizeOf } from '../mesh'
import { listLabels, type Report } from '../orient'
import { formatPoint } from '../vec3'
import { PointIndex } from '../weld'
import type { FileElement, MeshFile } from './mesh-file'

/** STL has single precision, about seven digits, and CAD programs round each face's vertices on their own. */
const TOLERANCE = 1e-6

const toleranceOf = (file: MeshFile): number => TOLERANCE * sizeOf({ points: Float64Array.from(file.points) })

/** For each vertex of a file, the first one at its place. */
export function weldVertices(file: MeshFile): Int32Array {
  const index = new PointIndex(toleranceOf(file))
  return Int32Array.from({ length: file.nodeCount }, (_, node) => {
    const point = file.pointOf(node)
    return index.find(point) ?? index.add(point, node)
  })
}

/** For each node, the one that it becomes once the tied nodes that coincide are joined. */
export function joinTies(file: MeshFile): Int32Array {
  const joined = Int32Array.from({ length: file.nodeCount }, (_, node) => node)
  const rootOf = (node: number): number => {
    while (joined[node] !== node) node = joined[node] = joined[joined[node]]
    return node
  }
  const tolerance = toleranceOf(file)
  for (const { first, second, place } of file.ties) {
    file.countMembers(first.length + second.length)
    const index = new PointIndex(tolerance)
    for (const node of second) index.add(file.pointOf(node), node)
    for (const node of first) {
      const partner = index.find(file.pointOf(node))
      if (partner === undefined) file.warnOf('Ties between nodes that lie apart were skipped, so those are free', place)
      else joined[rootOf(node)] = rootOf(partner)
    }
  }
  return joined.map(rootOf)
}

/** The group in which a file lists the nodes that lie on others by intent. */
export const SEAMS = 'SEAMS'

/** Two nodes at one place look like one, but the structure has a crack there. */
export function warnOfCracks(file: MeshFile, cells: readonly FileElement[], report: Report): void {
  const index = new PointIndex(toleranceOf(file))
  const places = new Set<string>()
  for (const node of new Set(cells.flatMap(({ nodes }) => nodes))) {
    if (file.groups.get(SEAMS)?.nodes.has(node)) continue
    const point = file.pointOf(node)
    if (index.find(point) === undefined) index.add(point, node)
    else places.add(formatPoint(point))
  }
  if (places.size === 0) return
  report(
    'warning',
    `Nodes coincide but are not joined, so the mesh has a crack at ${listLabels([...places])}. If none is meant, merge them in the mesher.`,
  )
}
