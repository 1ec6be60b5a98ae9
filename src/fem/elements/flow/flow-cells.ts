import { cellOf, nodeCount, type Mesh } from '../../../mesh/mesh'
import type { Shape } from '../../../mesh/shapes'
import { cross, dot3, type Vec3 } from '../../../mesh/vec3'
import type { DofHandler } from '../../dofs/dof-handler'
import { velocity } from '../../dofs/fields'
import { interpolationOf } from '../../interpolation/cell-interpolation'
import { combinePoints } from '../../interpolation/geometry'
import type { Interpolation } from '../../interpolation/interpolation'

/** The geometry of isoparametric cells of one shape, at their integration points. */
export class FlowCells {
  readonly interpolation: Interpolation
  readonly dimension: number
  /** The number of nodes, and of points, in a cell. */
  readonly size: number
  readonly points: number
  readonly count: number
  readonly nodes: Int32Array
  readonly unknowns: Int32Array
  /** N by point and node, and ∂N/∂ξ by point, direction and node. */
  readonly values: Float64Array
  readonly gradients: Float64Array
  /** By cell and point: the share of the volume, and ∂ξ/∂x row by row. */
  readonly weights: Float64Array
  readonly inverses: Float64Array
  /** The side of a square or cube as large as each cell. */
  readonly lengths: Float64Array

  constructor(
    readonly mesh: Mesh,
    cells: readonly number[],
    readonly shape: Shape,
    dofs: DofHandler,
  ) {
    const interpolation = (this.interpolation = interpolationOf(shape))
    const dimension = (this.dimension = shape.dimension)
    const points = (this.points = interpolation.quadrature.length)
    this.size = shape.size
    const table = interpolation.quadrature.map(({ xi }) => interpolation.evaluate(xi))
    this.count = cells.length
    this.nodes = rightHanded(mesh, cells, shape)
    this.unknowns = dofs.add([velocity], this.nodes, dimension)
    this.values = Float64Array.from(table.flatMap(({ values }) => values))
    this.gradients = Float64Array.from(table.flatMap(({ gradients }) => gradients.flat()))
    this.weights = new Float64Array(points * cells.length)
    this.inverses = new Float64Array(points * cells.length * dimension ** 2)
    this.lengths = new Float64Array(cells.length)

    for (let element = 0, point = 0, p = 0; element < this.count; element++) {
      const nodes = this.nodesOf(element)
      for (let q = 0; q < points; q++, point++) {
        const { a, b, c, jacobian } = tangentsOf(mesh, nodes, table[q].gradients)
        const cofactors = [cross(b, c), cross(c, a), cross(a, b)]
        for (let r = 0; r < dimension; r++)
          for (let j = 0; j < dimension; j++) this.inverses[p++] = cofactors[r][j] / jacobian
        this.lengths[element] += this.weights[point] = interpolation.quadrature[q].weight * jacobian
      }
      this.lengths[element] **= 1 / dimension
    }
  }

  nodesOf(element: number): Int32Array {
    return this.nodes.subarray(element * this.size, (element + 1) * this.size)
  }

  placeOf(element: number, q: number): Vec3 {
    return combinePoints(this.mesh, this.nodesOf(element), this.values.subarray(q * this.size, (q + 1) * this.size))
  }

  /** Writes ∂N_a/∂x_j at a point, node by node. */
  spatialGradients(element: number, q: number, out: Float64Array): Float64Array {
    const { dimension: n, size, points } = this
    out.fill(0)
    for (let r = 0; r < n; r++) {
      for (let j = 0; j < n; j++) {
        const inverse = this.inverses[((element * points + q) * n + r) * n + j]
        for (let a = 0; a < size; a++) out[a * n + j] += inverse * this.gradients[(q * n + r) * size + a]
      }
    }
    return out
  }
}

const UP: Vec3 = [0, 0, 1]

/** ∂x/∂ξ in each direction, and the volume that they span. A plane cell has a depth of 1. */
function tangentsOf(
  mesh: Mesh,
  nodes: Int32Array,
  gradients: readonly (readonly number[])[],
): { a: Vec3; b: Vec3; c: Vec3; jacobian: number } {
  const a = combinePoints(mesh, nodes, gradients[0])
  const b = combinePoints(mesh, nodes, gradients[1])
  const c = gradients.length > 2 ? combinePoints(mesh, nodes, gradients[2]) : UP
  return { a, b, c, jacobian: dot3(cross(a, b), c) }
}

/** The cells' nodes, mirrored where need be so that every Jacobian is positive. Refuses a folded cell. */
function rightHanded(mesh: Mesh, cells: readonly number[], shape: Shape): Int32Array {
  const interpolation = interpolationOf(shape)
  const places = [...interpolation.quadrature.map(({ xi }) => xi), ...interpolation.nodes]
  const table = places.map((xi) => interpolation.evaluate(xi).gradients)
  const [size, points] = [shape.size, interpolation.quadrature.length]
  const all = new Int32Array(size * cells.length)
  const edgeStarts = new Int32Array(nodeCount(mesh)).fill(-1)
  cells.forEach((cell, element) => {
    const own = cellOf(mesh, cell)
    const jacobians = table.map((gradients) => tangentsOf(mesh, own, gradients).jacobian)
    const sum = jacobians.reduce((a, b) => a + b)
    const nodes = sum > 0 ? own : own.map((_, k) => own[shape.reversed[k]])
    // A corner may be straight, but the inside must have a volume.
    let folded = !jacobians.every((jacobian, k) => jacobian / sum > (k < points ? 1e-9 : -1e-9))
    // Two neighbours that run along their edge the same way lie on the same side of it.
    for (const [start, middle] of shape.dimension === 2 ? shape.edges : []) {
      folded ||= edgeStarts[nodes[middle]] === nodes[start]
      edgeStarts[nodes[middle]] = nodes[start]
    }
    if (folded)
      throw new Error(`Cell ${mesh.cellLabels[cell]} is folded over, or has no area. Check its nodes and their order.`)
    all.set(nodes, element * size)
  })
  return all
}
