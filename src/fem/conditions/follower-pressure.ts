import type { Interpolation } from '../interpolation'
import type { Patch, Site } from '../site'
import type { MatrixSink, Term, TermSeries, Values } from '../term'
import type { Condition } from './condition'
import type { LoadOptions } from './loads'

/** Against the normal of the deformed surface, on its deformed area. */
export function followerPressure({ source, where, scaled }: LoadOptions, pressure: number): Condition {
  return {
    source,
    apply(site, loading) {
      site.require('solid', 'A follower pressure')
      const factor = site.unknowns.count + (scaled ? 0 : 1)
      for (const patch of site.elements(where))
        loading.followers.push(new FollowerPressure(site, patch, pressure, factor))
    },
  }
}

/** Per integration point and order: the two tangents a and b, then a × b. */
const [NORMAL, RECORD] = [6, 9]

/** The term λ p ∫ φ_i (a × b) dξ dη of the residual, where a and b are the tangents of the deformed surface. */
class FollowerPressure implements Term {
  readonly symmetric = false
  readonly width: number
  readonly unknowns: Int32Array
  private readonly table: (ReturnType<Interpolation['evaluate']> & { weight: number })[]
  /** The undeformed place of each unknown's node, in that unknown's direction. */
  private readonly places: Float64Array
  private readonly count: number

  constructor(
    { mesh, unknowns }: Site,
    { interpolation, elements }: Patch,
    pressure: number,
    private readonly factor: number,
  ) {
    const nodes = elements.flatMap((element) => Array.from(element))
    this.count = elements.length
    this.width = 3 * interpolation.nodes.length
    this.unknowns = unknowns.claim(nodes, [0, 1, 2])
    this.places = Float64Array.from(this.unknowns, (_, k) => mesh.points[3 * nodes[Math.floor(k / 3)] + (k % 3)])
    this.table = interpolation.quadrature.map(({ xi, weight }) => ({
      ...interpolation.evaluate(xi),
      weight: pressure * weight,
    }))
  }

  addForces(at: Values, forces: Float64Array): void {
    const d = new Float64Array(RECORD)
    this.eachPoint((element, point) => {
      this.setTangents(element, point, at, 1, d.fill(0), 0)
      addCross(d, 0, 0, 0)
      this.scatter(element, point, d, NORMAL, at[this.factor], forces)
    })
  }

  eachTangent(at: Values, take: MatrixSink): void {
    const { width, table } = this
    const [d, matrix] = [new Float64Array(RECORD), new Float64Array(width * width)]
    this.eachPoint((element, point) => {
      if (point === 0) matrix.fill(0)
      const { values, gradients, weight } = table[point]
      this.setTangents(element, point, at, 1, d.fill(0), 0)
      // δ(a × b) = s × δu_j, with s = φ_j,η a − φ_j,ξ b
      for (let j = 0; j < values.length; j++) {
        for (let c = 0; c < 3; c++) {
          const s = at[this.factor] * weight * (gradients[1][j] * d[c] - gradients[0][j] * d[3 + c])
          for (let i = 0; i < values.length; i++) {
            matrix[(3 * i + ((c + 2) % 3)) * width + 3 * j + ((c + 1) % 3)] += values[i] * s
            matrix[(3 * i + ((c + 1) % 3)) * width + 3 * j + ((c + 2) % 3)] -= values[i] * s
          }
        }
      }
      if (point === table.length - 1) take(element, matrix)
    })
  }

  expand(at: Values, order: number): TermSeries {
    const stride = RECORD * (order + 2)
    const d = new Float64Array(stride * this.count * this.table.length)
    const [factors, sum] = [[at[this.factor]], new Float64Array(3)]
    const firstOf = (element: number, point: number): number => stride * (element * this.table.length + point)
    this.eachPoint((element, point) => this.setTangents(element, point, at, 1, d, firstOf(element, point)))
    return (term, forces) => {
      const k = factors.push(term[this.factor]) - 1
      this.eachPoint((element, point) => {
        const first = firstOf(element, point)
        const current = first + RECORD * k
        this.setTangents(element, point, term, 0, d, current)
        addCross(d, current, first, current)
        addCross(d, current, current, first)
        for (let r = 1; r <= k; r++) addCross(d, current + RECORD, first + RECORD * r, first + RECORD * (k + 1 - r))
        sum.fill(0)
        for (let r = 0; r <= k; r++) {
          for (let c = 0; c < 3; c++) sum[c] += factors[r] * d[first + RECORD * (k + 1 - r) + NORMAL + c]
        }
        this.scatter(element, point, sum, 0, 1, forces)
      })
    }
  }

  private eachPoint(visit: (element: number, point: number) => void): void {
    for (let element = 0; element < this.count; element++) {
      for (let point = 0; point < this.table.length; point++) visit(element, point)
    }
  }

  /** `undeformed` is 1 for a state and 0 for a term of a series. */
  private setTangents(element: number, point: number, u: Values, undeformed: number, d: Float64Array, o: number): void {
    const { gradients } = this.table[point]
    for (let k = 0, first = element * this.width; k < this.width; k++) {
      const c = k % 3
      const x = undeformed * (this.places[first + k] - this.places[first + c]) + u[this.unknowns[first + k]]
      d[o + c] += gradients[0][(k - c) / 3] * x
      d[o + 3 + c] += gradients[1][(k - c) / 3] * x
    }
  }

  private scatter(
    element: number,
    point: number,
    d: Float64Array,
    o: number,
    factor: number,
    forces: Float64Array,
  ): void {
    const { values, weight } = this.table[point]
    for (let k = 0; k < this.width; k++) {
      forces[this.unknowns[element * this.width + k]] += factor * weight * values[Math.floor(k / 3)] * d[o + (k % 3)]
    }
  }
}

/** Adds (a of record x) × (b of record y) to the normal of record `to`. */
function addCross(d: Float64Array, to: number, x: number, y: number): void {
  d[to + NORMAL] += d[x + 1] * d[y + 5] - d[x + 2] * d[y + 4]
  d[to + NORMAL + 1] += d[x + 2] * d[y + 3] - d[x] * d[y + 5]
  d[to + NORMAL + 2] += d[x] * d[y + 4] - d[x + 1] * d[y + 3]
}
