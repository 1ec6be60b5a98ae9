import type { ModalFibres } from '../fibres'
import { risingRoot, type FlowRule } from './flow'

/** The corner at yield is cut by about √(η / 2) of the yield stress, which is 1 %. ANM's steps shorten in proportion. */
const ETA = 2e-4

/**
 * Hencky's deformation theory with linear hardening, and with the corner at yield rounded so that it has a series, after
 * Zahrouni, Potier-Ferry, Elasmar and Damil (1998). It equals von Mises plasticity while the loading is proportional.
 *
 * Stresses u are in units of the yield stress. x is the plastic strain over the elastic one, and h the hardening over E:
 *
 *     u (1 + a x) = c e / σ_y,    a = c p / E,    Q = Σ p u²,    W = Q (1 − h x)²,    x (1 − W) = η Q
 *
 * With η = 0 this says that either x = 0, or the stress is on the yield surface.
 */
export class SmoothedFlow {
  private readonly a: Float64Array
  private readonly softest: number
  private readonly h: number
  private readonly elastic: Float64Array
  /** The solution that was found last, with ∂/∂x of Q at a fixed strain, and that of the last equation. */
  private readonly u: Float64Array
  private readonly at = { x: 0, Q: 0, W: 0, Qx: 0, Fx: 0 }

  constructor(
    private readonly fibres: ModalFibres,
    private readonly young: number,
    private readonly strength: number,
    hardening: number,
    private readonly isKinematic: boolean,
  ) {
    this.a = fibres.moduli.map((c, i) => (c * fibres.weights[i]) / young)
    this.softest = Math.min(...this.a.filter((a) => a > 0))
    this.h = hardening / young
    this.elastic = new Float64Array(this.a.length)
    this.u = new Float64Array(this.a.length)
  }

  readonly rule: FlowRule = (strain, flow) => {
    const { a, h, u, young, strength } = this
    const { moduli: c, weights: p } = this.fibres
    const { x, Q, Fx } = this.solve(strain)
    for (let i = 0; i < a.length; i++) {
      const d = 1 + a[i] * x
      flow.plastic[i] = (x * p[i] * u[i] * strength) / young
      flow.backStress[i] = this.isKinematic && p[i] > 0 ? h * x * u[i] * strength : 0
      flow.softening[i] = c[i] * (1 - 1 / d)
      flow.normal[i] = (c[i] * p[i] * u[i]) / d
    }
    flow.equivalent = (x * Math.sqrt(Q) * strength) / young
    flow.coupling = (2 * (x * (1 - h * x) ** 2 + ETA)) / (Fx * young)
    return true
  }

  /** As `SmoothedLaw.expand`. */
  expand(strain: Float64Array, order: number): (term: Float64Array, rest: Float64Array) => void {
    const { fibres, a, strength } = this
    const [n, stride] = [a.length, order + 2]
    // For each fibre: the series of each u, and then those of x, Q, (1 − h x)² and W. The last two numbers are Qx and Fx.
    const width = (n + 4) * stride + 2
    const series = new Float64Array(width * fibres.rows.length)
    for (let fibre = 0; fibre < fibres.rows.length; fibre++) {
      const { x, Q, W, Qx, Fx } = this.solve(fibres.strainOf(fibre, strain))
      ;[...this.u, x, Q, (1 - this.h * x) ** 2, W].forEach((value, i) => (series[fibre * width + i * stride] = value))
      series[(fibre + 1) * width - 2] = Qx
      series[(fibre + 1) * width - 1] = Fx
    }
    let k = 0
    return (term, rest) => {
      k++
      for (let fibre = 0, first = 0; fibre < fibres.rows.length; fibre++, first += width) {
        this.addOrder(series, first, stride, k, fibres.strainOf(fibre, term, true))
        this.addOrder(series, first, stride, k + 1)
        for (let i = 0; i < n; i++) fibres.addStress(fibre, i, strength * series[first + i * stride + k + 1], rest)
      }
    }
  }

  /** Adds to the order k what is linear in that order's `strain`, or without one, what the lower orders give. */
  private addOrder(s: Float64Array, first: number, stride: number, k: number, strain?: Float64Array): void {
    const { a, h, u, strength } = this
    const { moduli: c, weights: p } = this.fibres
    const x = first + a.length * stride
    const Q = x + stride
    const M = Q + stride
    const W = M + stride
    const orders = strain ? 0 : k
    let dQ = 0
    for (let i = 0, U = first; i < a.length; i++, U += stride) {
      u[i] = ((strain ? (c[i] * strain[i]) / strength : 0) - a[i] * cross(s, U, x, orders)) / (1 + a[i] * s[x])
      dQ += p[i] * (2 * s[U] * u[i] + cross(s, U, U, orders))
    }
    let dM = h * h * cross(s, x, x, orders)
    const products = cross(s, Q, M, orders)
    const dx = (s[x] * (products + s[Q] * dM + dQ * s[M]) + cross(s, x, W, orders) + ETA * dQ) / s[W + stride + 1]
    dQ += s[W + stride] * dx
    dM -= 2 * h * (1 - h * s[x]) * dx
    for (let i = 0, U = first; i < a.length; i++, U += stride) s[U + k] += u[i] - (a[i] * s[U] * dx) / (1 + a[i] * s[x])
    s[x + k] += dx
    s[Q + k] += dQ
    s[M + k] += dM
    s[W + k] += products + s[Q] * dM + dQ * s[M]
  }

  private solve(strain: Float64Array): SmoothedFlow['at'] {
    const { elastic, h, at } = this
    const { moduli: c, weights: p } = this.fibres
    let squared = 0
    for (let i = 0; i < c.length; i++) squared += p[i] * (elastic[i] = (c[i] * strain[i]) / this.strength) ** 2
    // The guess is right for a bar without hardening, near its corner.
    const ratio = Math.sqrt(squared)
    const excess = (ratio - 1) / (1 + h * ratio)
    const guess = (excess + Math.sqrt(excess * excess + 2 * ETA * Math.min(1, squared))) / 2
    risingRoot(this.gap, this.slope, Math.min(guess, 0.5 / h), 0, Math.min(1 / h, (10 * (ratio + 1)) / this.softest))
    return at
  }

  private readonly slope = (): number => this.at.Fx

  private readonly gap = (x: number): number => {
    const { a, h, u, elastic, at } = this
    const p = this.fibres.weights
    let Q = 0
    let Qx = 0
    for (let i = 0; i < a.length; i++) {
      u[i] = elastic[i] / (1 + a[i] * x)
      const share = p[i] * u[i] * u[i]
      Q += share
      Qx -= (2 * share * a[i]) / (1 + a[i] * x)
    }
    const m = 1 - h * x
    at.x = x
    at.Q = Q
    at.Qx = Qx
    at.W = Q * m * m
    at.Fx = 1 - at.W - x * (Qx * m * m - 2 * h * m * Q) - ETA * Qx
    return x * (1 - at.W) - ETA * Q
  }
}

/** The order k of a product of two series, without the terms that hold an order 0. */
function cross(series: Float64Array, first: number, second: number, k: number): number {
  let sum = 0
  for (let r = 1; r < k; r++) sum += series[first + r] * series[second + k - r]
  return sum
}
