import { MODULI } from './cell-law'
import { PAIRS, VOIGT } from './tensors'

/**
 * Lets a law for small strains hold at large ones, by giving it the strain ε = ½ ln(I + 2E) (Miehe, Apel and Lambrecht
 * 2002). In the principal axes the derivatives of ε by E are divided differences of f(e) = ½ ln(1 + 2e) (Daleckii and
 * Krein), so equal principal strains need no cases. It keeps the points of the element whose strains it last took.
 */
export class Hencky {
  private readonly points: PrincipalStrains[]

  constructor(count: number) {
    this.points = Array.from({ length: count }, () => new PrincipalStrains())
  }

  /** Replaces Green strains by logarithmic ones. */
  strains(E: Float64Array): Float64Array {
    this.points.forEach((point, q) => point.take(E.subarray(6 * q, 6 * q + 6)))
    return E
  }

  /** Replaces the law's stresses T by the second Piola–Kirchhoff stresses Pᵀ T, where P = ∂ε/∂E. */
  stresses(T: Float64Array): Float64Array {
    this.points.forEach((point, q) => point.pullBack(T.subarray(6 * q, 6 * q + 6)))
    return T
  }

  /** New moduli, between Green strains and those stresses: Pᵀ D P + T ∂²ε/∂E², and Pᵀ g. */
  moduli(ofLaw: Float64Array, T: Float64Array): Float64Array {
    const moduli = ofLaw.slice()
    this.points.forEach((point, q) => {
      const own = moduli.subarray(q * MODULI, (q + 1) * MODULI)
      for (let i = 0; i < 7; i++) point.pullBack(own.subarray(6 * i, 6 * i + 6))
      for (let i = 0; i < 6; i++)
        for (let j = 0; j < i; j++) [own[6 * i + j], own[6 * j + i]] = [own[6 * j + i], own[6 * i + j]]
      for (let i = 0; i < 6; i++) point.pullBack(own.subarray(6 * i, 6 * i + 6))
      point.addCurvature(T.subarray(6 * q, 6 * q + 6), own)
    })
    return moduli
  }
}

/** f[a, b] */
const slope = (a: number, b: number): number =>
  a === b ? 1 / (1 + 2 * b) : Math.log1p((2 * (a - b)) / (1 + 2 * b)) / (2 * (a - b))

/** f[a, b, c]. Where the three are too close to subtract, it is f″ / 2 at their mean. */
function curvature(a: number, b: number, c: number): number {
  const [low, high, sum] = [Math.min(a, b, c), Math.max(a, b, c), a + b + c]
  const [middle, squared] = [sum - low - high, 1 + (2 * sum) / 3]
  return high - low < 1e-5 * squared ? -1 / squared ** 2 : (slope(high, middle) - slope(middle, low)) / (high - low)
}

/** One point's strain, in its principal axes. */
class PrincipalStrains {
  private readonly values = new Float64Array(3)
  /** The tensor of a unit change of each of the six strains, in those axes. */
  private readonly units = new Float64Array(54)
  private readonly slopes = new Float64Array(9)
  private readonly tensor = new Float64Array(9)
  private readonly axes = new Float64Array(9)

  take(E: Float64Array): void {
    const { values, units, slopes, tensor, axes: V } = this
    VOIGT.forEach((k, entry) => (tensor[entry] = k < 3 ? E[k] : E[k] / 2))
    diagonalize(tensor, V)
    for (let a = 0; a < 3; a++) values[a] = tensor[4 * a]
    for (let a = 0, k = 0; a < 3; a++) {
      for (let b = 0; b < 3; b++, k++) {
        slopes[k] = slope(values[a], values[b])
        for (let m = 0; m < 6; m++) {
          const i = 3 * PAIRS[m][0], j = 3 * PAIRS[m][1] // prettier-ignore
          units[9 * m + k] = (V[i + a] * V[j + b] + V[j + a] * V[i + b]) / 2
        }
      }
    }
    E.fill(0)
    for (let a = 0; a < 3; a++) {
      const strain = Math.log1p(2 * values[a]) / 2
      for (let m = 0; m < 6; m++) E[m] += (m < 3 ? 1 : 2) * strain * units[9 * m + 4 * a]
    }
  }

  pullBack(T: Float64Array): void {
    const [{ units, slopes }, turned] = [this, this.turned(T)]
    T.fill(0)
    for (let m = 0; m < 6; m++) for (let k = 0; k < 9; k++) T[m] += turned[k] * slopes[k] * units[9 * m + k]
  }

  /** Adds T : ∂²ε(A, B) = 2 Σ T_ab f[e_a, e_c, e_b] A_ac B_cb, for each pair of unit strains. */
  addCurvature(T: Float64Array, D: Float64Array): void {
    const [{ units, values }, turned] = [this, this.turned(T)]
    for (let a = 0; a < 3; a++) {
      for (let b = 0; b < 3; b++) {
        for (let c = 0; c < 3; c++) {
          const weight = 2 * turned[3 * a + b] * curvature(values[a], values[b], values[c])
          for (let m = 0; m < 6; m++)
            for (let n = 0; n < 6; n++) D[6 * m + n] += weight * units[9 * m + 3 * a + c] * units[9 * n + 3 * c + b]
        }
      }
    }
  }

  /** A stress as a matrix in the principal axes. */
  private turned(T: Float64Array): Float64Array {
    const { tensor, units } = this
    tensor.fill(0)
    for (let m = 0; m < 6; m++) for (let k = 0; k < 9; k++) tensor[k] += (m < 3 ? 1 : 2) * T[m] * units[9 * m + k]
    return tensor
  }
}

/** Jacobi's rotations, in place since every point of every iteration needs them. The columns of V are the axes. */
function diagonalize(A: Float64Array, V: Float64Array): void {
  V.fill(0)
  V[0] = V[4] = V[8] = 1
  for (let sweep = 0; sweep < 10; sweep++) {
    const across = Math.abs(A[1]) + Math.abs(A[5]) + Math.abs(A[6])
    if (across <= 1e-17 * (Math.abs(A[0]) + Math.abs(A[4]) + Math.abs(A[8]))) return
    for (let p = 0; p < 3; p++) {
      const q = (p + 1) % 3, r = (p + 2) % 3, off = A[3 * p + q] // prettier-ignore
      if (off === 0) continue
      const cotangent = (A[4 * q] - A[4 * p]) / (2 * off)
      const t = (cotangent < 0 ? -1 : 1) / (Math.abs(cotangent) + Math.sqrt(cotangent ** 2 + 1))
      const c = 1 / Math.sqrt(t * t + 1), s = t * c, rp = A[3 * r + p], rq = A[3 * r + q] // prettier-ignore
      A[4 * p] -= t * off
      A[4 * q] += t * off
      A[3 * p + q] = A[3 * q + p] = 0
      A[3 * r + p] = A[3 * p + r] = c * rp - s * rq
      A[3 * r + q] = A[3 * q + r] = s * rp + c * rq
      for (let i = 0; i < 9; i += 3) {
        const vp = V[i + p], vq = V[i + q] // prettier-ignore
        V[i + p] = c * vp - s * vq
        V[i + q] = s * vp + c * vq
      }
    }
  }
}
