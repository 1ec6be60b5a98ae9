import type { MatrixSink, Term, TermSeries, Values } from '../term'
import type { Facet } from './facet'

/** Per facet: e₁ and e₂, the gradients of the three shape functions, and the area. */
const [GRADIENTS, AREA, STRIDE] = [6, 12, 13]
/** Per facet and order: the two columns of a 3 × 2 gradient, then the forces (N₁₁, N₂₂, N₁₂). */
const [FORCES, RECORD] = [6, 9]

/**
 * Constant-strain triangles with the Green strain, which is quadratic in the displacement:
 *
 *     F = [e₁ e₂] + H,  H = ∇u,    E = ½(FᵀF − I),    N = A E,    f_i = area · F N ∇φ_i
 */
export class Membrane implements Term {
  readonly width = 9
  readonly symmetric = true
  private readonly geometry: Float64Array

  constructor(
    readonly unknowns: Int32Array,
    facetAt: (element: number) => Facet,
    private readonly stiffness: readonly number[],
  ) {
    this.geometry = new Float64Array((STRIDE * unknowns.length) / 9)
    for (let element = 0; element < this.count; element++) {
      const { e1, e2, gradients, area } = facetAt(element)
      this.geometry.set([...e1, ...e2, ...gradients.flat(), area], STRIDE * element)
    }
  }

  private get count(): number {
    return this.unknowns.length / 9
  }

  addForces(at: Values, forces: Float64Array): void {
    const state = new Float64Array(RECORD)
    const stress = new Float64Array(6)
    for (let element = 0; element < this.count; element++) {
      this.deform(element, at, state, 0)
      addStress(stress.fill(0), state, 0, 0)
      this.scatter(element, stress, forces)
    }
  }

  eachTangent(at: Values, take: MatrixSink): void {
    const { geometry, stiffness: A } = this
    const state = new Float64Array(RECORD)
    const B = new Float64Array(27)
    const matrix = new Float64Array(81)
    for (let element = 0; element < this.count; element++) {
      this.deform(element, at, state, 0)
      const g = STRIDE * element + GRADIENTS
      const area = geometry[STRIDE * element + AREA]
      for (let k = 0; k < 9; k++) {
        const c = k % 3
        const dx = geometry[g + (2 * (k - c)) / 3]
        const dy = geometry[g + (2 * (k - c)) / 3 + 1]
        B[3 * k] = dx * state[c]
        B[3 * k + 1] = dy * state[3 + c]
        B[3 * k + 2] = dy * state[c] + dx * state[3 + c]
      }
      for (let i = 0; i < 9; i++) {
        const n1 = area * (A[0] * B[3 * i] + A[1] * B[3 * i + 1] + A[2] * B[3 * i + 2])
        const n2 = area * (A[3] * B[3 * i] + A[4] * B[3 * i + 1] + A[5] * B[3 * i + 2])
        const n3 = area * (A[6] * B[3 * i] + A[7] * B[3 * i + 1] + A[8] * B[3 * i + 2])
        for (let j = 0; j < 9; j++) matrix[9 * i + j] = n1 * B[3 * j] + n2 * B[3 * j + 1] + n3 * B[3 * j + 2]
      }
      for (let i = 0; i < 3; i++) {
        const x = state[FORCES] * geometry[g + 2 * i] + state[FORCES + 2] * geometry[g + 2 * i + 1]
        const y = state[FORCES + 2] * geometry[g + 2 * i] + state[FORCES + 1] * geometry[g + 2 * i + 1]
        for (let j = 0; j < 3; j++) {
          const geometric = area * (x * geometry[g + 2 * j] + y * geometry[g + 2 * j + 1])
          for (let c = 0; c < 3; c++) matrix[27 * i + 3 * j + 10 * c] += geometric
        }
      }
      take(element, matrix)
    }
  }

  /** With q_k = ½ Σ H_rᵀ H_{k−r}:  N_k = A (F₀ᵀ H_k + q_k), and the nonlinear stress is F₀ A q_k + Σ H_r N_{k−r}. */
  expand(at: Values, order: number): TermSeries {
    const stride = RECORD * (order + 2)
    const records = new Float64Array(stride * this.count)
    const stress = new Float64Array(6)
    for (let element = 0; element < this.count; element++) this.deform(element, at, records, stride * element)
    let k = 0
    return (term, forces) => {
      k++
      for (let element = 0; element < this.count; element++) {
        const first = stride * element
        const [current, next] = [first + RECORD * k, first + RECORD * (k + 1)]
        this.gradient(element, term, records, current)
        this.addStretch(records, current, first, current, 1)
        stress.fill(0)
        for (let r = RECORD; r < next - first; r += RECORD) {
          this.addStretch(records, next, first + r, next - r, 0.5)
          addStress(stress, records, first + r, next - r)
        }
        addStress(stress, records, first, next)
        this.scatter(element, stress, forces)
      }
    }
  }

  /** The largest angle, in radians, by which a facet's frame has turned. */
  largestTurn(at: Values): number {
    const state = new Float64Array(RECORD)
    let least = 1
    for (let element = 0; element < this.count; element++) {
      this.deform(element, at, state, 0)
      for (let column = 0; column < 6; column += 3) {
        let [along, squares] = [0, 0]
        for (let c = column; c < column + 3; c++) {
          along += state[c] * this.geometry[STRIDE * element + c]
          squares += state[c] ** 2
        }
        least = Math.min(least, along / Math.sqrt(squares))
      }
    }
    return Math.acos(Math.max(-1, least))
  }

  /** Writes F and N. The strain is formed as (e + ½H)ᵀH, which loses no digits when it is small. */
  private deform(element: number, at: Values, out: Float64Array, o: number): void {
    const { geometry } = this
    const e = STRIDE * element
    this.gradient(element, at, out, o)
    let [e11, e22, e12] = [0, 0, 0]
    for (let c = 0; c < 3; c++) {
      const h1 = out[o + c]
      const h2 = out[o + 3 + c]
      e11 += (geometry[e + c] + h1 / 2) * h1
      e22 += (geometry[e + 3 + c] + h2 / 2) * h2
      e12 += geometry[e + c] * h2 + geometry[e + 3 + c] * h1 + h1 * h2
      out[o + c] += geometry[e + c]
      out[o + 3 + c] += geometry[e + 3 + c]
    }
    out.fill(0, o + FORCES, o + RECORD)
    this.addResponse(out, o, e11, e22, e12)
  }

  private gradient(element: number, u: Values, out: Float64Array, o: number): void {
    const { geometry, unknowns } = this
    const g = STRIDE * element + GRADIENTS
    for (let c = 0; c < 3; c++) {
      const first = u[unknowns[9 * element + c]]
      const second = u[unknowns[9 * element + 3 + c]] - first
      const third = u[unknowns[9 * element + 6 + c]] - first
      out[o + c] = geometry[g + 2] * second + geometry[g + 4] * third
      out[o + 3 + c] = geometry[g + 3] * second + geometry[g + 5] * third
    }
  }

  /** N += weight · A sym(XᵀY), where `to`, `x` and `y` are records. */
  private addStretch(d: Float64Array, to: number, x: number, y: number, weight: number): void {
    const e11 = d[x] * d[y] + d[x + 1] * d[y + 1] + d[x + 2] * d[y + 2]
    const e22 = d[x + 3] * d[y + 3] + d[x + 4] * d[y + 4] + d[x + 5] * d[y + 5]
    const e12 = d[x] * d[y + 3] + d[x + 1] * d[y + 4] + d[x + 2] * d[y + 5]
    const e21 = d[x + 3] * d[y] + d[x + 4] * d[y + 1] + d[x + 5] * d[y + 2]
    this.addResponse(d, to, weight * e11, weight * e22, weight * (e12 + e21))
  }

  private addResponse(d: Float64Array, to: number, e11: number, e22: number, shear: number): void {
    const A = this.stiffness
    for (let a = 0; a < 3; a++) d[to + FORCES + a] += A[3 * a] * e11 + A[3 * a + 1] * e22 + A[3 * a + 2] * shear
  }

  private scatter(element: number, stress: Float64Array, forces: Float64Array): void {
    const { geometry, unknowns } = this
    const area = geometry[STRIDE * element + AREA]
    for (let i = 0; i < 3; i++) {
      const dx = area * geometry[STRIDE * element + GRADIENTS + 2 * i]
      const dy = area * geometry[STRIDE * element + GRADIENTS + 2 * i + 1]
      for (let c = 0; c < 3; c++) forces[unknowns[9 * element + 3 * i + c]] += dx * stress[c] + dy * stress[3 + c]
    }
  }
}

/** stress += X N, with the gradient X of record `x` and the forces N of record `n`. */
function addStress(stress: Float64Array, d: Float64Array, x: number, n: number): void {
  for (let c = 0; c < 3; c++) {
    stress[c] += d[x + c] * d[n + FORCES] + d[x + 3 + c] * d[n + FORCES + 2]
    stress[3 + c] += d[x + c] * d[n + FORCES + 2] + d[x + 3 + c] * d[n + FORCES + 1]
  }
}
