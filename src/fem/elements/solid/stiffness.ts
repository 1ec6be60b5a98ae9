import { MODULI } from './cell-law'
import type { SolidCells } from './solid-cells'
import { addStressProduct, VOIGT } from './tensors'

/** The stiffness matrices of solid elements. Each result is overwritten by the next. */
export class Stiffness {
  private readonly matrix: Float64Array
  /** A = ∂P/∂H at each point, as nine fields: the stresses P of a unit change of each entry of H. */
  private readonly columns: Float64Array[]
  /** The same between the derivatives by ξ, point by point and row by row. */
  private readonly tangents: Float64Array
  /** Those times the gradient of one node, by point, direction and pair of components. */
  private readonly halves: Float64Array
  /** The reference gradients by node, point and direction. */
  private readonly byNode: Float64Array
  private readonly S: Float64Array
  private readonly P: Float64Array

  constructor(private readonly cells: SolidCells) {
    const { width, reference } = cells
    this.matrix = new Float64Array(width * width)
    this.columns = Array.from({ length: 9 }, () => cells.newField(9))
    ;[this.tangents, this.halves, this.S, this.P] = [81, 27, 6, 9].map((count) => cells.newField(count))
    this.byNode = new Float64Array(reference.gradients.length)
    this.sortByNode(reference.gradients, 0)
  }

  /** The part that is due to the stresses S. If the deformation F and the moduli are given, it is the whole tangent. */
  of(
    element: number,
    S: Float64Array,
    material?: { F: Float64Array; moduli: Float64Array; bulk: number },
  ): Float64Array {
    this.columns.forEach((P, entry) => {
      const [k, L] = [Math.floor(entry / 3), entry % 3]
      P.fill(0)
      if (material) addStressProduct(material.F, this.stressRate(material.F, material.moduli, k, L), P)
      for (let q = 0; q < this.cells.points; q++)
        for (let J = 0; J < 3; J++) P[9 * q + 3 * k + J] += S[6 * q + VOIGT[3 * L + J]]
      this.cells.pullBack(element, P)
    })
    this.pullBackColumns(element)
    const { size, reference } = this.cells
    this.sortByNode(this.cells.gradientsOf(element), size)
    for (let a = 0; a < size + reference.modes; a++) this.fillRows(a)
    if (material?.bulk) this.addVolumeStiffness(element, material.F, material.moduli, material.bulk)
    const [{ matrix }, { width }] = [this, this.cells]
    for (let i = 0; i < width; i++) for (let j = 0; j < i; j++) matrix[j * width + i] = matrix[i * width + j]
    return matrix
  }

  /** Fills `byNode` from one node on. Incompatible modes count as the last nodes. */
  private sortByNode(gradients: Float64Array, first: number): void {
    const { points, size, reference } = this.cells
    for (let a = first, count = size + reference.modes, k = 3 * points * a; a < count; a++)
      for (let q = 0; q < points; q++) for (let r = 0; r < 3; r++) this.byNode[k++] = gradients[3 * (q * count + a) + r]
  }

  /** D δE, for a unit change of H_kL. */
  private stressRate(F: Float64Array, moduli: Float64Array, k: number, L: number): Float64Array {
    const { S } = this
    const [x, y, z] = [6 * VOIGT[3 * L], 6 * VOIGT[3 * L + 1], 6 * VOIGT[3 * L + 2]]
    for (let v = 0, f = 3 * k, m = 0; v < S.length; v += 6, f += 9, m += MODULI) {
      for (let i = 0; i < 6; i++)
        S[v + i] = F[f] * moduli[m + x + i] + F[f + 1] * moduli[m + y + i] + F[f + 2] * moduli[m + z + i]
    }
    return S
  }

  /** What `pullBack` has done to each column, done across them. */
  private pullBackColumns(element: number): void {
    const [{ columns, tangents }, { inverses, points, dimension }] = [this, this.cells]
    for (let k = 0; k < dimension; k++) {
      const [x, y, z] = [columns[3 * k], columns[3 * k + 1], columns[dimension === 2 && k === 0 ? 8 : 3 * k + 2]]
      for (let q = 0; q < points; q++) {
        for (let r = 0, p = 9 * (element * points + q); r < 3; r++, p += 3) {
          const a = inverses[p], b = inverses[p + 1], c = inverses[p + 2] // prettier-ignore
          for (let m = 9 * q, t = 81 * q + 9 * (3 * k + r); m < 9 * q + 9; m++)
            tangents[t++] = a * x[m] + b * y[m] + c * z[m]
        }
      }
    }
  }

  /** The rows of node a, as far as the diagonal block. */
  private fillRows(a: number): void {
    const [{ tangents, halves, byNode, matrix }, { points, dimension: n, width }] = [this, this.cells]
    const length = 3 * points
    for (let q = 0, g = a * length; q < points; q++, g += 3) {
      const r = byNode[g], s = byNode[g + 1], t = byNode[g + 2] // prettier-ignore
      for (let i = 0; i < n; i++) {
        for (let k = 0, m = 81 * q + 27 * i; k < n; k++) {
          for (let h = 27 * q + 3 * i + k, end = m + 3; m < end; m++, h += 9)
            halves[h] = r * tangents[m] + s * tangents[m + 9] + t * tangents[m + 18]
        }
      }
    }
    for (let b = 0; b <= a; b++) {
      let k0 = 0, k1 = 0, k2 = 0, k3 = 0, k4 = 0, k5 = 0, k6 = 0, k7 = 0, k8 = 0 // prettier-ignore
      for (let g = b * length, h = 0; h < halves.length; g++, h += 9) {
        const slope = byNode[g]
        k0 += slope * halves[h]
        k1 += slope * halves[h + 1]
        k2 += slope * halves[h + 2]
        k3 += slope * halves[h + 3]
        k4 += slope * halves[h + 4]
        k5 += slope * halves[h + 5]
        k6 += slope * halves[h + 6]
        k7 += slope * halves[h + 7]
        k8 += slope * halves[h + 8]
      }
      const [first, second, third] = [n * (a * width + b), n * (a * width + b) + width, n * (a * width + b) + 2 * width]
      matrix[first] = k0
      matrix[first + 1] = k1
      matrix[second] = k3
      matrix[second + 1] = k4
      if (n === 2) continue
      matrix[first + 2] = k2
      matrix[second + 2] = k5
      matrix[third] = k6
      matrix[third + 1] = k7
      matrix[third + 2] = k8
    }
  }

  /** κ b bᵀ for each mode of the pressure, where b are the forces of that mode. */
  private addVolumeStiffness(element: number, F: Float64Array, moduli: Float64Array, bulk: number): void {
    const [{ S, P, matrix }, { dilatation, points, width, dimension }] = [this, this.cells]
    for (let mode = 0; dilatation && mode < dilatation.modes; mode++) {
      for (let q = 0, row = (element * dilatation.modes + mode) * points; q < points; q++)
        for (let i = 0; i < 6; i++) S[6 * q + i] = dilatation.basis[row + q] * moduli[q * MODULI + 36 + i]
      const b = this.cells.nodalForces(element, addStressProduct(F, S, P.fill(0)))
      for (let i = 0; dimension === 2 && i < width; i++) b[i] = b[i + (i >> 1)]
      for (let i = 0; i < width; i++) {
        const scaled = bulk * b[i]
        for (let j = 0; j <= i; j++) matrix[i * width + j] += scaled * b[j]
      }
    }
  }
}
