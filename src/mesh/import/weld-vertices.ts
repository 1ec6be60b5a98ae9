import { sizeOf } from '../mesh'
import { PointIndex } from '../weld'
import type { MeshFile } from './mesh-file'

/** STL has single precision, about seven digits, and CAD programs round each face's vertices on their own. */
const TOLERANCE = 1e-6

/** For each vertex of a file, the first one at its place. */
export function weldVertices(file: MeshFile): Int32Array {
  const index = new PointIndex(TOLERANCE * sizeOf({ points: Float64Array.from(file.points) }))
  return Int32Array.from({ length: file.nodeCount }, (_, node) => {
    const point = file.pointOf(node)
    return index.find(point) ?? index.add(point, node)
  })
}
