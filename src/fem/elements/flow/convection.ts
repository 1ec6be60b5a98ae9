import type { MatrixSink, Term, TermSeries, Values } from '../../term'
import type { FlowCells } from './flow-cells'

/**
 * The convective term ∫ ρ W_a (u·∇)u of the Navier–Stokes equations, in the plane or in space.
 *
 * It is written on the reference cell, where u·∇ = c·∇_ξ with c = J⁻¹u, so that all cells share one table of
 * gradients. Galerkin weighting has W = N. The Petrov–Galerkin weighting of Cadou's thesis (ch. II) has
 *
 *     W = N + τ u·∇N,    τ = h² / (4ν (1 + g)),    g = √(1 + Re²),    Re = |u at the centre| h / 2ν
 *
 * with h the spacing of the nodes. The 1 under the root is the thesis's regularisation, in a form free of units.
 */
export class Convection implements Term {
  readonly symmetric = false
  readonly width: number
  readonly unknowns: Int32Array
  /** Where c, ∇_ξ u, (u·∇)u and τc start in the record of one point and one order, and its size. */
  private readonly layout: { gradient: number; convection: number; upwind: number; size: number }
  private readonly local: Float64Array

  constructor(
    private readonly cells: FlowCells,
    private readonly density: number,
    /** The kinematic viscosity ν, for Petrov–Galerkin weighting. */
    private readonly upwinding?: number,
  ) {
    const { dimension: n } = cells
    this.unknowns = cells.unknowns
    this.width = n * cells.size
    this.layout = { gradient: n, convection: n + n * n, upwind: 2 * n + n * n, size: 3 * n + n * n }
    this.local = new Float64Array(this.width)
  }

  addForces(at: Values, forces: Float64Array): void {
    const series = this.allocate(1, 0)
    for (let element = 0; element < this.cells.count; element++) {
      this.interpolate(element, at, series, 0, 0)
      this.multiply(element, series, 0, 0)
      this.scatter(element, series, 0, 0, forces)
    }
  }

  expand(at: Values, order: number): TermSeries {
    const series = this.allocate(this.cells.count, order + 1)
    let k = -1
    const push = (term: Values, forces?: Float64Array): void => {
      k++
      for (let element = 0; element < this.cells.count; element++) {
        this.interpolate(element, term, series, element, k)
        if (this.upwinding) this.multiply(element, series, element, k)
        if (!forces) continue
        // The velocity of the next order is still zero, so its products are the nonlinear part.
        this.multiply(element, series, element, k + 1)
        this.scatter(element, series, element, k + 1, forces)
      }
    }
    push(at)
    return push
  }

  eachTangent(at: Values, take: MatrixSink): void {
    const { cells, width, layout } = this
    const { dimension: n, size, values, gradients, inverses } = cells
    const series = this.allocate(1, 0)
    const { records: d, scalars } = series
    const matrix = new Float64Array(width * width)
    const [along, spatial, rates] = [new Float64Array(size), new Float64Array(n * size), new Float64Array(n * n)]
    for (let element = 0; element < cells.count; element++) {
      this.interpolate(element, at, series, 0, 0)
      this.multiply(element, series, 0, 0)
      const tau = scalars[TAU]
      matrix.fill(0)
      for (let q = 0, o = 0; q < size; q++, o += layout.size) {
        const point = element * size + q
        const weight = this.density * cells.weights[point]
        // along = u·∇N,  spatial = ∇N,  rates = ∇u
        along.fill(0)
        spatial.fill(0)
        rates.fill(0)
        for (let r = 0; r < n; r++) {
          for (let a = 0; a < size; a++) along[a] += d[o + r] * gradients[(q * n + r) * size + a]
          for (let j = 0; j < n; j++) {
            const inverse = inverses[(point * n + r) * n + j]
            for (let i = 0; i < n; i++) rates[i * n + j] += inverse * d[o + layout.gradient + r * n + i]
            if (tau) for (let a = 0; a < size; a++) spatial[a * n + j] += inverse * gradients[(q * n + r) * size + a]
          }
        }
        for (let a = 0; a < size; a++) {
          const test = weight * (values[q * size + a] + tau * along[a])
          for (let i = 0; i < n; i++) {
            const row = (a * n + i) * width
            const convected = weight * d[o + layout.convection + i]
            for (let b = 0; b < size; b++) matrix[row + b * n + i] += test * along[b]
            for (let j = 0; j < n; j++) {
              const rate = test * rates[i * n + j] + convected * tau * spatial[a * n + j]
              for (let b = 0; b < size; b++) matrix[row + b * n + j] += rate * values[q * size + b]
              if (tau)
                matrix[row + ((size - 1) / 2) * n + j] += convected * along[a] * this.tauRate(element, scalars, j)
            }
          }
        }
      }
      take(element, matrix)
    }
  }

  private allocate(slots: number, order: number): Series {
    const orders = order + 1
    const records = new Float64Array(slots * this.cells.size * orders * this.layout.size)
    return { orders, records, scalars: new Float64Array(slots * orders * SCALARS) }
  }

  /** Stores c and ∇_ξ u of order k, and the centre's Reynolds vector. */
  private interpolate(
    element: number,
    u: Values,
    { orders, records: d, scalars }: Series,
    slot: number,
    k: number,
  ): void {
    const { local, layout } = this
    const { dimension: n, size, values, gradients, inverses } = this.cells
    for (let i = 0; i < this.width; i++) local[i] = u[this.unknowns[element * this.width + i]]
    for (let q = 0; q < size; q++) {
      const o = ((slot * size + q) * orders + k) * layout.size
      for (let r = 0; r < n; r++) d[o + r] = 0
      for (let i = 0; i < n; i++) {
        let velocity = 0
        for (let a = 0; a < size; a++) velocity += values[q * size + a] * local[a * n + i]
        for (let r = 0; r < n; r++) {
          let slope = 0
          for (let a = 0; a < size; a++) slope += gradients[(q * n + r) * size + a] * local[a * n + i]
          d[o + layout.gradient + r * n + i] = slope
          d[o + r] += inverses[((element * size + q) * n + r) * n + i] * velocity
        }
      }
    }
    if (!this.upwinding) return
    const toReynolds = this.spacing(element) / (2 * this.upwinding)
    for (let i = 0; i < n; i++)
      scalars[(slot * orders + k) * SCALARS + i] = toReynolds * local[((size - 1) / 2) * n + i]
  }

  /** Forms the order k of (u·∇)u, and of τ and τc, from the orders up to k. */
  private multiply(element: number, { orders, records: d, scalars }: Series, slot: number, k: number): void {
    const { layout } = this
    const { dimension: n, size } = this.cells
    const s = slot * orders * SCALARS
    if (this.upwinding) expandTau(scalars, s, k, this.spacing(element) ** 2 / (4 * this.upwinding))
    for (let q = 0; q < size; q++) {
      const first = (slot * size + q) * orders * layout.size
      const o = first + k * layout.size
      for (let i = 0; i < n; i++) {
        let sum = 0
        for (let x = first, y = o + layout.gradient + i; x <= o; x += layout.size, y -= layout.size) {
          sum += d[x] * d[y] + d[x + 1] * d[y + n]
          if (n === 3) sum += d[x + 2] * d[y + 6]
        }
        d[o + layout.convection + i] = sum
        if (!this.upwinding) continue
        sum = 0
        for (let r = 0; r <= k; r++) sum += scalars[s + r * SCALARS + TAU] * d[o - r * layout.size + i]
        d[o + layout.upwind + i] = sum
      }
    }
  }

  private scatter(
    element: number,
    { orders, records: d }: Series,
    slot: number,
    k: number,
    forces: Float64Array,
  ): void {
    const { local, layout } = this
    const { dimension: n, size, values, gradients, weights } = this.cells
    local.fill(0)
    for (let q = 0; q < size; q++) {
      const first = (slot * size + q) * orders * layout.size
      const o = first + k * layout.size
      const weight = this.density * weights[element * size + q]
      for (let i = 0; i < n; i++) {
        const force = weight * d[o + layout.convection + i]
        for (let a = 0; a < size; a++) local[a * n + i] += values[q * size + a] * force
        for (let r = 0; this.upwinding && r < n; r++) {
          let flux = 0
          for (let x = first, y = o; x <= o; x += layout.size, y -= layout.size) {
            flux += d[x + layout.upwind + r] * d[y + layout.convection + i]
          }
          for (let a = 0; a < size; a++) local[a * n + i] += gradients[(q * n + r) * size + a] * weight * flux
        }
      }
    }
    for (let i = 0; i < this.width; i++) forces[this.unknowns[element * this.width + i]] += local[i]
  }

  private spacing(element: number): number {
    return this.cells.lengths[element] / 2
  }

  /** ∂τ/∂u_j of the centre node. */
  private tauRate(element: number, scalars: Float64Array, j: number): number {
    const [g, tau] = [scalars[ROOT], scalars[TAU]]
    return ((-tau / (g * (1 + g))) * scalars[j] * this.spacing(element)) / (2 * (this.upwinding ?? 1))
  }
}

/** Taylor coefficients: `records` by element, point and order, and `scalars` by element and order. */
interface Series {
  readonly orders: number
  readonly records: Float64Array
  readonly scalars: Float64Array
}

/** The scalars are the Reynolds vector's three components, g and τ. */
const [ROOT, TAU, SCALARS] = [3, 4, 5]

/** Order k of g² = 1 + Re·Re and of τ (1 + g) = `largest`. */
function expandTau(s: Float64Array, first: number, k: number, largest: number): void {
  const o = first + k * SCALARS
  let [square, product] = [0, 0]
  for (let x = first, y = o; x <= o; x += SCALARS, y -= SCALARS) {
    square += s[x] * s[y] + s[x + 1] * s[y + 1] + s[x + 2] * s[y + 2]
    if (x > first && x < o) square -= s[x + ROOT] * s[y + ROOT]
  }
  s[o + ROOT] = k === 0 ? Math.sqrt(1 + square) : square / (2 * s[first + ROOT])
  for (let x = first, y = o; x < o; x += SCALARS, y -= SCALARS) product += s[x + TAU] * s[y + ROOT]
  s[o + TAU] = (k === 0 ? largest : -product) / (1 + s[first + ROOT])
}
