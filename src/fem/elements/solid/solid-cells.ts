import { cellOf, type Mesh } from '../../../mesh/mesh'
import type { Vec3 } from '../../../mesh/vec3'
import type { Values } from '../../assembly/term'
import type { DofHandler } from '../../dofs/dof-handler'
import { displacement } from '../../dofs/fields'
import { combinePoints } from '../../interpolation/geometry'
import { Dilatation } from './dilatation'
import { incompatibleMode, IncompatibleModes } from './incompatible-modes'
import type { ReferenceCell } from './reference-cell'
import { determinant, inverseTranspose } from './tensors'

/** What a plane mesh stands for. */
export type Plane = 'stress' | 'strain' | 'axisymmetric'

export interface Section {
  /** Missing in space. */
  readonly plane?: Plane
  /** The thickness, the length of the ring through a point, or 1 in space. */
  widthAt(point: Vec3): number
}

/** A straight corner has a Jacobian of zero. A folded one has a negative one, of more than this share of the mean. */
const FOLD = 0.05

/**
 * The geometry of a block of solid elements, between their nodes and their integration points. Plane cells have
 * 3 × 3 gradients too, whose last entry is the hoop strain u / r of a ring, and otherwise zero.
 */
export class SolidCells {
  readonly dimension: number
  /** The numbers of nodes, of unknowns and of integration points in an element. */
  readonly size: number
  readonly width: number
  readonly points: number
  readonly nodes: Int32Array
  /** The unknowns of those nodes, and the same with each element's incompatible modes after its nodes. */
  readonly motion: Int32Array
  readonly unknowns: Int32Array
  /** By element and point: the volume that it stands for, and ∂ξ/∂x row by row. */
  readonly weights: Float64Array
  readonly inverses: Float64Array
  /** Missing if each point resists its own change of volume. */
  readonly dilatation?: Dilatation
  private readonly modes?: IncompatibleModes
  /** The mean determinant of ∂x/∂ξ in each element. It is negative if the cell is wound clockwise. */
  private readonly windings: Float64Array
  private readonly atCorners: Float64Array
  /** Three numbers for each node and mode of one element. */
  private readonly nodal: Float64Array

  constructor(
    readonly mesh: Mesh,
    readonly cells: Int32Array,
    readonly reference: ReferenceCell,
    readonly section: Section,
    dofs: DofHandler,
  ) {
    const { shape, places, quadrature } = reference
    ;[this.dimension, this.size, this.points] = [shape.dimension, places.length, quadrature.length]
    this.width = this.dimension * (this.size + reference.modes)
    this.nodes = new Int32Array(this.size * cells.length).map(
      (_, k) => mesh.cellNodes[mesh.cellStart[cells[Math.floor(k / this.size)]] + places[k % this.size]],
    )
    this.motion = dofs.add([displacement], this.nodes, this.dimension)
    this.unknowns = reference.modes > 0 ? this.withModes(dofs) : this.motion
    if (reference.modes > 0) this.modes = new IncompatibleModes(reference, cells.length)
    this.nodal = new Float64Array(3 * (this.size + reference.modes))
    this.windings = new Float64Array(cells.length)
    this.atCorners = new Float64Array(9 * shape.corners.length)
    this.weights = new Float64Array(this.points * cells.length)
    this.inverses = new Float64Array(9 * this.weights.length)
    for (let element = 0; element < cells.length; element++) this.measure(element)
    if (reference.pressures === 0) return
    this.dilatation = new Dilatation(
      mesh,
      Array.from(cells, (cell) => cellOf(mesh, cell)),
      reference,
      this.weights,
    )
  }

  placeOf(element: number, q: number): Vec3 {
    return combinePoints(this.mesh, this.nodes.subarray(element * this.size), this.reference.values[q])
  }

  /** An array for `count` numbers at each point of an element. */
  newField(count: number): Float64Array {
    return new Float64Array(count * this.points)
  }

  /** The reference gradients of an element's nodes and modes. The next call may overwrite them. */
  gradientsOf(element: number): Float64Array {
    return this.modes?.gradientsOf(element) ?? this.reference.gradients
  }

  /** H = ∂u/∂x at each point. */
  gradient(element: number, values: Values, H: Float64Array): Float64Array {
    const { nodal, unknowns, dimension, inverses } = this
    for (let a = 0, k = element * this.width; a < nodal.length; a += 3)
      for (let i = 0; i < 3; i++) nodal[a + i] = i < dimension ? values[unknowns[k++]] : 0
    this.referenceGradient(H, this.gradientsOf(element))
    for (let m = 0, p = element * H.length; m < H.length; p += 9) {
      for (const end = m + 9; m < end; m += 3) {
        const r = H[m], s = H[m + 1], t = H[m + 2] // prettier-ignore
        for (let j = 0; j < 3; j++) H[m + j] = r * inverses[p + j] + s * inverses[p + 3 + j] + t * inverses[p + 6 + j]
      }
    }
    for (let m = 0; dimension === 2 && m < H.length; m += 9) {
      H[m + 8] = H[m + 2]
      H[m + 2] = H[m + 5] = 0
    }
    return H
  }

  /** Turns P, which does work on H, into what does the same work on ∂u/∂ξ. It includes the weights. */
  pullBack(element: number, P: Float64Array): Float64Array {
    const { inverses, weights } = this
    for (let m = 0, point = element * this.points; m < P.length; point++) {
      if (this.dimension === 2) {
        P[m + 2] = P[m + 8]
        P[m + 5] = 0
      }
      for (const [end, p, w] = [m + 9, 9 * point, weights[point]]; m < end; m += 3) {
        const x = w * P[m], y = w * P[m + 1], z = w * P[m + 2] // prettier-ignore
        for (let r = 0; r < 3; r++)
          P[m + r] = x * inverses[p + 3 * r] + y * inverses[p + 3 * r + 1] + z * inverses[p + 3 * r + 2]
      }
    }
    return P
  }

  /** ∫ P ∇N, three numbers for each node. It overwrites P, and the result is used again by the next call. */
  nodalForces(element: number, P: Float64Array): Float64Array {
    const [{ nodal }, gradients] = [this, this.gradientsOf(element)]
    this.pullBack(element, P)
    nodal.fill(0)
    for (let m = 0, g = 0; m < P.length; m += 9) {
      const p0 = P[m], p1 = P[m + 1], p2 = P[m + 2], p3 = P[m + 3], p4 = P[m + 4], p5 = P[m + 5], p6 = P[m + 6], p7 = P[m + 7], p8 = P[m + 8] // prettier-ignore
      for (let a = 0; a < nodal.length; a += 3, g += 3) {
        const r = gradients[g], s = gradients[g + 1], t = gradients[g + 2] // prettier-ignore
        nodal[a] += p0 * r + p1 * s + p2 * t
        nodal[a + 1] += p3 * r + p4 * s + p5 * t
        nodal[a + 2] += p6 * r + p7 * s + p8 * t
      }
    }
    return nodal
  }

  /** Adds those to a model's forces. */
  addForces(element: number, P: Float64Array, forces: Float64Array): void {
    const [nodal, { unknowns, dimension }] = [this.nodalForces(element, P), this]
    for (let a = 0, k = element * this.width; a < nodal.length; a += 3)
      for (let i = 0; i < dimension; i++) forces[unknowns[k++]] += nodal[a + i]
  }

  /** Whether a corner of an element is folded over: as it was meshed, or once `values` have moved it. */
  isFolded(element: number, values?: Values): boolean {
    const { atCorners: J, dimension } = this
    this.locate(element, values)
    this.referenceGradient(J, this.reference.cornerGradients)
    for (let m = 0; m < J.length; m += 9) {
      const volume = dimension === 2 ? J[m] * J[m + 4] - J[m + 1] * J[m + 3] : determinant(J, m)
      if (volume / this.windings[element] < -FOLD) return true
    }
    return false
  }

  private withModes(dofs: DofHandler): Int32Array {
    const { mesh, cells, reference, motion, width } = this
    const centres = cells.map((cell) => mesh.cellNodes[mesh.cellStart[cell] + reference.shape.centre])
    const own = this.dimension * reference.modes
    const [inner, outer] = [dofs.add([incompatibleMode], centres, own), width - own]
    return new Int32Array(width * cells.length).map((_, k) => {
      const [element, i] = [Math.floor(k / width), k % width]
      return i < outer ? motion[element * outer + i] : inner[element * own + i - outer]
    })
  }

  /** Puts into `nodal` the places of an element's nodes, from where its first one was. */
  private locate(element: number, values?: Values): void {
    const { mesh, nodes, nodal, size, dimension, motion } = this
    nodal.fill(0)
    for (let a = 0, first = element * size; a < size; a++) {
      for (let i = 0; i < 3; i++) {
        const shift = values && i < dimension ? values[motion[(first + a) * dimension + i]] : 0
        nodal[3 * a + i] = mesh.points[3 * nodes[first + a] + i] - mesh.points[3 * nodes[first] + i] + shift
      }
    }
  }

  /** The derivatives by ξ of the vectors in `nodal`. */
  private referenceGradient(out: Float64Array, gradients: Float64Array = this.reference.gradients): Float64Array {
    const { nodal } = this
    for (let m = 0, g = 0; m < out.length; m += 9) {
      let h0 = 0, h1 = 0, h2 = 0, h3 = 0, h4 = 0, h5 = 0, h6 = 0, h7 = 0, h8 = 0 // prettier-ignore
      for (let a = 0; a < nodal.length; a += 3, g += 3) {
        const x = nodal[a], y = nodal[a + 1], z = nodal[a + 2] // prettier-ignore
        const r = gradients[g], s = gradients[g + 1], t = gradients[g + 2] // prettier-ignore
        h0 += x * r
        h1 += x * s
        h2 += x * t
        h3 += y * r
        h4 += y * s
        h5 += y * t
        h6 += z * r
        h7 += z * s
        h8 += z * t
      }
      out[m] = h0
      out[m + 1] = h1
      out[m + 2] = h2
      out[m + 3] = h3
      out[m + 4] = h4
      out[m + 5] = h5
      out[m + 6] = h6
      out[m + 7] = h7
      out[m + 8] = h8
    }
    return out
  }

  /** A cell may be wound either way, but the same way at all its points. */
  private measure(element: number): void {
    const { mesh, nodal, points, section } = this
    this.locate(element)
    const [jacobians, inverse, volumes] = [
      this.referenceGradient(this.newField(9)),
      new Float64Array(9),
      this.newField(1),
    ]
    this.reference.quadrature.forEach(({ weight }, q) => {
      const [jacobian, point] = [jacobians.subarray(9 * q, 9 * q + 9), element * points + q]
      const place: Vec3 = section.plane ? this.placeOf(element, q) : [0, 0, 0]
      if (section.plane) jacobian.fill(0, 5, 8).fill(0, 2, 3).fill(1, 8)
      inverseTranspose(jacobian, inverse)
      if (section.plane) inverse[8] = section.plane === 'axisymmetric' ? 1 / place[0] : 0
      for (let k = 0; k < 9; k++) this.inverses[9 * point + k] = inverse[3 * (k % 3) + Math.floor(k / 3)]
      volumes[q] = determinant(jacobian)
      this.weights[point] = weight * Math.abs(volumes[q]) * section.widthAt(place)
    })
    this.modes?.measure(element, jacobians, this.weights.subarray(element * points, (element + 1) * points))
    const [sum, span] = [volumes.reduce((a, b) => a + b), nodal.reduce((most, x) => Math.max(most, Math.abs(x)), 0)]
    this.windings[element] = sum / points
    const isSound = Math.abs(sum) > 1e-10 * span ** this.dimension && volumes.every((volume) => volume / sum > 1e-9)
    if (isSound && !this.isFolded(element)) return
    throw new Error(
      `Cell ${mesh.cellLabels[this.cells[element]]} is turned inside out, or has no ${section.plane ? 'area' : 'volume'}. Check its nodes and their order.`,
    )
  }
}
