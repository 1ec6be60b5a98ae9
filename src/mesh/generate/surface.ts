import { MeshBuilder } from '../builder'
import { checkUnknowns, sizeOf, type Mesh } from '../mesh'
import { QUADRILATERAL } from '../shapes'
import { vec3, type Vec3 } from '../vec3'
import { COINCIDENT, PointIndex } from '../weld'

export interface Surface {
  /** Of u and v in 0..1. The normal is ∂/∂u × ∂/∂v. */
  readonly point: (u: number, v: number) => Vec3
  readonly nu: number
  readonly nv: number
  /** The groups of the edges u = 0, u = 1, v = 0 and v = 1. */
  readonly sides: readonly [string, string, string, string]
  /** Whether coinciding points of the edges become one node. */
  readonly weld: boolean
}

/** A grid of quadrilaterals whose nodes all lie on the surface. Where an edge shrinks to a pole they are triangles. */
export function surfaceMesh({ point, nu, nv, sides, weld }: Surface): Mesh {
  checkUnknowns(6 * (nu + 1) * (nv + 1))
  const [columns, rows] = [2 * nu + 1, 2 * nv + 1]
  const points = new Float64Array(3 * columns * rows)
  for (let k = 0; k < columns * rows; k++) {
    const [u, v] = [(k % columns) / (columns - 1), Math.floor(k / columns) / (rows - 1)]
    const place = point(u, v)
    if (!place.every(Number.isFinite))
      throw new Error(`The surface has no finite point at u = ${u}, v = ${v}. Check its formulas.`)
    points.set(place, 3 * k)
  }
  const size = sizeOf({ points })
  if (size === 0) throw new Error('The surface is a single point. Make x, y and z depend on u and v.')

  const builder = new MeshBuilder()
  const rim = new PointIndex(COINCIDENT * size)
  const nodes = Int32Array.from({ length: columns * rows }, (_, k) => {
    const [i, j] = [k % columns, Math.floor(k / columns)]
    const place = vec3(points, 3 * k)
    const on = [i === 0, i === columns - 1, j === 0, j === rows - 1]
    if (!on.includes(true)) return builder.addNode(place)
    const node = (weld ? rim.find(place) : undefined) ?? rim.add(place, builder.addNode(place))
    on.forEach((is, side) => is && builder.addToGroup(sides[side], [node]))
    return node
  })

  for (let j = 0; j < nv; j++) {
    for (let i = 0; i < nu; i++) {
      const first = 2 * i + 2 * j * columns
      const cell = [0, 1, 2].flatMap((row) => [0, 1, 2].map((column) => nodes[first + column + row * columns]))
      builder.addCell(withoutCollapsedEdge(cell))
    }
  }
  return builder.build()
}

function withoutCollapsedEdge(cell: readonly number[]): readonly number[] {
  const edges = QUADRILATERAL.edges.filter(([start, , end]) => cell[start] !== cell[end])
  if (edges.length === 4) return cell
  if (edges.length < 3) throw new Error('A cell of the surface has no area. Use more cells, or check the formulas.')
  return [...edges.map(([start]) => start), ...edges.map(([, middle]) => middle), QUADRILATERAL.centre].map(
    (k) => cell[k],
  )
}
