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
    const u = (k % columns) / (columns - 1)
    const v = Math.floor(k / columns) / (rows - 1)
    const place = point(u, v)
    if (!Number.isFinite(place[0] + place[1] + place[2]))
      throw new Error(`The surface has no finite point at u = ${u}, v = ${v}. Check its formulas.`)
    for (let c = 0; c < 3; c++) points[3 * k + c] = place[c]
  }
  const size = sizeOf({ points })
  if (size === 0) throw new Error('The surface is a single point. Make x, y and z depend on u and v.')

  const builder = new MeshBuilder()
  const rim = new PointIndex(COINCIDENT * size)
  const nodes = new Int32Array(columns * rows).map((_, k) => {
    const i = k % columns
    const j = (k - i) / columns
    const place = vec3(points, 3 * k)
    if (i % (columns - 1) > 0 && j % (rows - 1) > 0) return builder.addNode(place)
    const on = [i === 0, i === columns - 1, j === 0, j === rows - 1]
    const node = (weld ? rim.find(place) : undefined) ?? rim.add(place, builder.addNode(place))
    on.forEach((is, side) => is && builder.addToGroup(sides[side], [node]))
    return node
  })

  const offsets = [0, 1, 2].flatMap((row) => [0, 1, 2].map((column) => column + row * columns))
  for (let j = 0; j < nv; j++) {
    for (let i = 0; i < nu; i++) {
      const first = 2 * i + 2 * j * columns
      builder.addCell(withoutCollapsedEdge(offsets.map((offset) => nodes[first + offset])))
    }
  }
  return builder.build()
}

function withoutCollapsedEdge(cell: readonly number[]): readonly number[] {
  const edges = QUADRILATERAL.edges.filter((edge) => cell[edge[0]] !== cell[edge[2]])
  if (edges.length === 4) return cell
  if (edges.length < 3) throw new Error('A cell of the surface has no area. Use more cells, or check the formulas.')
  return [...edges.map(([start]) => start), ...edges.map(([, middle]) => middle), QUADRILATERAL.centre].map(
    (k) => cell[k],
  )
}
