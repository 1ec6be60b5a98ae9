import { listLabels, type Report } from '../orient'
import { cross, distance, dot3, length3, subtract, type Vec3 } from '../vec3'
import { QUAD4, TRI3 } from './element-types'
import type { FileElement, MeshFile } from './mesh-file'
import { cornersOfElement, keyOf } from './promote'

/** An area or a volume below this, relative to the longest side, is none. */
const FLAT = 1e-10

/** For each corner of a hexahedron, its three neighbours in right-handed order. */
// prettier-ignore
const HEX_NEIGHBOURS = [[1, 3, 4], [2, 0, 5], [3, 1, 6], [0, 2, 7], [7, 5, 0], [4, 6, 1], [5, 7, 2], [6, 4, 3]]

/** Meshers write a triangle among quadrilaterals by repeating a node. */
export function uncollapsed(element: FileElement): FileElement {
  if (element.type !== QUAD4) return element
  const nodes = element.nodes.filter((node, k, all) => node !== all[(k + 1) % 4])
  return nodes.length === 3 ? { ...element, type: TRI3, nodes } : element
}

/** Leaves out the elements that repeat another or have no size, and refuses one that is folded. */
export function soundCells(file: MeshFile, elements: readonly FileElement[], report: Report): FileElement[] {
  const cells = new Map<string, FileElement>()
  const empty: number[] = []
  const repeats: string[] = []
  for (const element of elements) {
    const corners = cornersOfElement(element)
    const [key, points] = [keyOf(corners), corners.map((node) => file.pointOf(node))]
    const verdict = judge(points)
    const earlier = cells.get(key)
    if (verdict === 'empty') empty.push(element.label)
    else if (verdict === 'folded' || new Set(element.nodes).size < element.nodes.length) {
      throw new Error(`Cell ${element.label} is folded over. Check its nodes and their order.`)
    } else if (earlier) repeats.push(`${element.label} (as ${earlier.label})`)
    else cells.set(key, element)
  }
  if (empty.length > 0) {
    report('warning', `Cells with no area were left out: ${listLabels(empty)}. Check that no gap opens there.`)
  }
  if (repeats.length > 0) report('note', `Duplicated cells count once, in all their groups: ${listLabels(repeats)}.`)
  return [...cells.values()]
}

function judge(points: readonly Vec3[]): 'sound' | 'empty' | 'folded' {
  const next = (k: number, step: number): Vec3 => points[(k + step) % points.length]
  const longest = Math.max(...points.map((point, k) => distance(point, next(k, 1))))
  if (points.length === 2) return longest > 0 ? 'sound' : 'empty'
  if (points.length === 8) {
    const volumes = HEX_NEIGHBOURS.map((neighbours, k) => {
      const [a, b, c] = neighbours.map((other) => subtract(points[other], points[k]))
      return dot3(cross(a, b), c) / longest ** 3
    })
    return volumes.some((volume) => volume > FLAT) === volumes.some((volume) => volume < -FLAT) ? 'folded' : 'sound'
  }
  const normals = points.map((point, k) =>
    cross(subtract(next(k, 1), point), subtract(next(k, points.length - 1), point)),
  )
  if (normals.every((normal) => length3(normal) <= FLAT * longest ** 2)) return 'empty'
  // A quadrilateral is sound if one of its diagonals cuts it into triangles that face the same way.
  return points.length === 3 || dot3(normals[0], normals[2]) > 0 || dot3(normals[1], normals[3]) > 0
    ? 'sound'
    : 'folded'
}
