import { listLabels, type Report } from '../orient'
import { cross, distance, dot3, length3, subtract, type Vec3 } from '../vec3'
import { HEX8, QUAD4, TET4, TRI3, WEDGE6 } from './element-types'
import type { FileElement, MeshFile } from './mesh-file'
import { cornersOfElement, keyOf } from './promote'

/** An area or a volume below this, relative to the longest side, is none. */
const FLAT = 1e-10

/** For the corners of a volume, their three neighbours in right-handed order. */
// prettier-ignore
const NEIGHBOURS: Readonly<Record<string, readonly (readonly number[])[]>> = {
  tetrahedron: [[1, 2, 3]],
  wedge: [[1, 2, 3], [2, 0, 4], [0, 1, 5], [5, 4, 0], [3, 5, 1], [4, 3, 2]],
  hexahedron: [[1, 3, 4], [2, 0, 5], [3, 1, 6], [0, 2, 7], [7, 5, 0], [4, 6, 1], [5, 7, 2], [6, 4, 3]],
}

/** Meshers write a triangle among quadrilaterals, and a wedge or a tetrahedron among hexahedra, by repeating nodes. */
export function uncollapsed(element: FileElement): FileElement {
  if (element.type !== QUAD4 && element.type !== HEX8) return element
  const distinct = (ring: readonly number[]): number[] => ring.filter((node, k) => node !== ring[(k + 1) % 4])
  const [base, top] = [element.nodes.slice(0, 4), element.nodes.slice(4)]
  const nodes = distinct(base)
  if (nodes.length !== 3) return element
  if (element.type === QUAD4) return { ...element, type: TRI3, nodes }
  if (new Set(top).size === 1) return { ...element, type: TET4, nodes: [...nodes, top[0]] }
  const isWedge = base.every((node, k) => (node === base[(k + 1) % 4]) === (top[k] === top[(k + 1) % 4]))
  return isWedge ? { ...element, type: WEDGE6, nodes: [...nodes, ...distinct(top)] } : element
}

/** Leaves out the elements that repeat another or have no size, and refuses one that is folded. */
export function soundCells(file: MeshFile, elements: readonly FileElement[], report: Report): FileElement[] {
  const cells = new Map<string, FileElement>()
  const empty: number[] = []
  const repeats: string[] = []
  for (const element of elements) {
    const corners = cornersOfElement(element)
    const [key, points] = [keyOf(corners), corners.map((node) => file.pointOf(node))]
    const verdict = judge(points, NEIGHBOURS[element.type.shape?.name ?? ''])
    const earlier = cells.get(key)
    if (verdict === 'empty') empty.push(element.label)
    else if (verdict === 'folded' || new Set(element.nodes).size < element.nodes.length) {
      throw new Error(
        `Cell ${element.label} is folded over${element.type.shape?.dimension === 3 ? ', or flat' : ''}. Check its nodes and their order.`,
      )
    } else if (earlier) repeats.push(`${element.label} (as ${earlier.label})`)
    else cells.set(key, element)
  }
  if (empty.length > 0) {
    report('warning', `Cells with no area were left out: ${listLabels(empty)}. Check that no gap opens there.`)
  }
  if (repeats.length > 0) report('note', `Duplicated cells count once, in all their groups: ${listLabels(repeats)}.`)
  return [...cells.values()]
}

function judge(
  points: readonly Vec3[],
  neighboursInVolume?: readonly (readonly number[])[],
): 'sound' | 'empty' | 'folded' {
  const next = (k: number, step: number): Vec3 => points[(k + step) % points.length]
  const longest = Math.max(...points.map((point, k) => distance(point, next(k, 1))))
  if (points.length === 2) return longest > 0 ? 'sound' : 'empty'
  if (neighboursInVolume) {
    const volumes = neighboursInVolume.map((neighbours, k) => {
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
