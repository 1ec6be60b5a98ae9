import type { MatrixSink, Term, TermSeries, Values } from '../../term'

/** Per bar and order: its vector d, then its force s. */
const [FORCE, RECORD] = [3, 4]

/**
 * A membrane of flat triangles, in natural strains (Argyris). The Green strain of a triangle is fixed by the lengths of
 * its edges, so an element is a few coupled bars. It is quadratic in the displacement and blind to rigid motion:
 *
 *     d = D + Δu,    e = ½(d·d − D·D),    s = C e,    force on a bar's end = s d
 */
export class Membrane implements Term {
  readonly symmetric = true
  readonly width: number
  private readonly bars: number
  private readonly count: number

  /** `ends` lists the two nodes of each bar. `vectors` holds each element's D, and `stiffness` its C. */
  constructor(
    readonly unknowns: Int32Array,
    private readonly ends: readonly number[],
    private readonly vectors: Float64Array,
    private readonly stiffness: Float64Array,
  ) {
    this.width = 3 * (Math.max(...ends) + 1)
    this.bars = ends.length / 2
    this.count = unknowns.length / this.width
  }

  addForces(at: Values, forces: Float64Array): void {
    const [d, strains] = [new Float64Array(RECORD * this.bars), new Float64Array(this.bars)]
    for (let element = 0; element < this.count; element++) {
      this.deform(element, at, strains, d, 0, RECORD)
      for (let bar = 0, o = 0; bar < this.bars; bar++, o += RECORD) {
        this.scatter(element, bar, d[o + FORCE] * d[o], d[o + FORCE] * d[o + 1], d[o + FORCE] * d[o + 2], forces)
      }
    }
  }

  eachStressStiffness(at: Values, change: Values, take: MatrixSink): void {
    this.eachTangent(at, take, change)
  }

  eachTangent(at: Values, take: MatrixSink, change?: Values): void {
    const { bars, ends, width, stiffness } = this
    const [d, strains] = [new Float64Array(RECORD * bars + 3), new Float64Array(bars)]
    const matrix = new Float64Array(width * width)
    for (let element = 0; element < this.count; element++) {
      this.deform(element, at, strains, d, 0, RECORD)
      for (let bar = 0; change && bar < bars; bar++) {
        this.stretch(element, bar, change, d, RECORD * bars)
        strains[bar] = product(d, RECORD * bar, RECORD * bars)
        d[RECORD * bar + FORCE] = 0
      }
      if (change) this.addResponse(element, strains, d, 0, RECORD)
      matrix.fill(0)
      for (let a = 0; a < bars; a++) {
        for (let b = 0; b < bars; b++) {
          const coupling = change ? 0 : stiffness[(element * bars + a) * bars + b]
          for (let i = 0; i < 3; i++) {
            const [tail, head] = [(3 * ends[2 * a] + i) * width, (3 * ends[2 * a + 1] + i) * width]
            for (let j = 0; j < 3; j++) {
              const k =
                coupling * d[RECORD * a + i] * d[RECORD * b + j] + (a === b && i === j ? d[RECORD * a + FORCE] : 0)
              matrix[tail + 3 * ends[2 * b] + j] += k
              matrix[tail + 3 * ends[2 * b + 1] + j] -= k
              matrix[head + 3 * ends[2 * b] + j] -= k
              matrix[head + 3 * ends[2 * b + 1] + j] += k
            }
          }
        }
      }
      take(element, matrix)
    }
  }

  /** With q_k = ½ Σ d_r·d_{k−r}:  s_k = C (d₀·d_k + q_k), and the nonlinear force is (C q_k) d₀ + Σ s_r d_{k−r}. */
  expand(at: Values, order: number): TermSeries {
    const { bars } = this
    const stride = RECORD * (order + 2)
    const [d, strains] = [new Float64Array(stride * bars * this.count), new Float64Array(bars)]
    for (let element = 0; element < this.count; element++)
      this.deform(element, at, strains, d, stride * bars * element, stride)
    let current = 0
    return (term, forces) => {
      current += RECORD
      const next = current + RECORD
      for (let element = 0; element < this.count; element++) {
        const first = stride * bars * element
        for (let bar = 0, o = first; bar < bars; bar++, o += stride) {
          this.stretch(element, bar, term, d, o + current)
          strains[bar] = product(d, o, o + current)
        }
        this.addResponse(element, strains, d, first + current, stride)
        for (let bar = 0, o = first; bar < bars; bar++, o += stride) {
          let sum = 0
          for (let r = RECORD; r < next; r += RECORD) sum += product(d, o + r, o + next - r)
          strains[bar] = sum / 2
        }
        this.addResponse(element, strains, d, first + next, stride)
        for (let bar = 0, o = first; bar < bars; bar++, o += stride) {
          let [x, y, z] = [0, 0, 0]
          for (let r = 0; r < next; r += RECORD) {
            const s = d[o + next - r + FORCE]
            x += s * d[o + r]
            y += s * d[o + r + 1]
            z += s * d[o + r + 2]
          }
          this.scatter(element, bar, x, y, z, forces)
        }
      }
    }
  }

  /** The largest angle, in radians, by which a bar has turned. */
  largestTurn(at: Values): number {
    const d = new Float64Array(6)
    let least = 1
    for (let k = 0; k < this.count * this.bars; k++) {
      this.stretch(Math.floor(k / this.bars), k % this.bars, at, d, 3)
      for (let c = 0; c < 3; c++) d[3 + c] += d[c] = this.vectors[3 * k + c]
      least = Math.min(least, product(d, 0, 3) / Math.sqrt(product(d, 0, 0) * product(d, 3, 3)))
    }
    return Math.acos(Math.max(-1, least))
  }

  /** Writes each bar's d and s. The strain is formed as (D + ½Δu)·Δu, which loses no digits when it is small. */
  private deform(
    element: number,
    at: Values,
    strains: Float64Array,
    d: Float64Array,
    first: number,
    stride: number,
  ): void {
    for (let bar = 0, o = first; bar < this.bars; bar++, o += stride) {
      this.stretch(element, bar, at, d, o)
      strains[bar] = d[o + FORCE] = 0
      for (let c = 0; c < 3; c++) {
        const undeformed = this.vectors[3 * (element * this.bars + bar) + c]
        strains[bar] += (undeformed + d[o + c] / 2) * d[o + c]
        d[o + c] += undeformed
      }
    }
    this.addResponse(element, strains, d, first, stride)
  }

  /** Writes Δu. */
  private stretch(element: number, bar: number, u: Values, d: Float64Array, o: number): void {
    const tail = element * this.width + 3 * this.ends[2 * bar]
    const head = element * this.width + 3 * this.ends[2 * bar + 1]
    for (let c = 0; c < 3; c++) d[o + c] = u[this.unknowns[head + c]] - u[this.unknowns[tail + c]]
  }

  /** s += C e */
  private addResponse(element: number, strains: Float64Array, d: Float64Array, first: number, stride: number): void {
    const { bars, stiffness } = this
    for (let a = 0, p = element * bars * bars; a < bars; a++) {
      let sum = 0
      for (let b = 0; b < bars; b++) sum += stiffness[p++] * strains[b]
      d[first + a * stride + FORCE] += sum
    }
  }

  private scatter(element: number, bar: number, x: number, y: number, z: number, forces: Float64Array): void {
    const { unknowns } = this
    const tail = element * this.width + 3 * this.ends[2 * bar]
    const head = element * this.width + 3 * this.ends[2 * bar + 1]
    forces[unknowns[head]] += x
    forces[unknowns[head + 1]] += y
    forces[unknowns[head + 2]] += z
    forces[unknowns[tail]] -= x
    forces[unknowns[tail + 1]] -= y
    forces[unknowns[tail + 2]] -= z
  }
}

const product = (d: Float64Array, x: number, y: number): number =>
  d[x] * d[y] + d[x + 1] * d[y + 1] + d[x + 2] * d[y + 2]
