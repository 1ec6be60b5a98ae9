import { patternOf, zeroMatrix, type SparsePattern } from '../../linalg/sparse'
import type { Expansion, Linearization, Problem, State } from '../../solve/problem'
import { Scatter } from '../assembly/scatter'
import { gaussRule } from '../interpolation/interpolation'
import type { Solvable } from '../model/solvable'
import { weightedSum, type Reader, type StateView } from '../output/reader'
import { matrixLinearization } from './matrix-linearization'

export interface ColumnOptions {
  readonly length: number
  /** Of the round section, at s from 0 to 1. */
  readonly radius: (s: number) => number
  readonly young: number
  /** 0 for an elastic column. */
  readonly yieldStress: number
  readonly exponent: number
  /** The compression at λ = 1. */
  readonly force: number
  readonly elements: number
}

/** An integration point. Rows give v″ and v′ from its element's four unknowns. */
interface Station {
  readonly element: number
  readonly curvature: readonly number[]
  readonly slope: readonly number[]
  /** EI and the force, times the point's weight. */
  readonly bending: number
  readonly force: number
  /** g of the tangent modulus E / (1 + g λⁿ⁻¹). */
  readonly softening: number
}

/**
 * A straight pinned column with a Ramberg–Osgood material (Jamal et al. 2000):
 *
 *     (E_t(x, λ) I v″)″ + λ F v″ = 0,    1 / E_t = (1 + (σ / σ_y)ⁿ⁻¹) / E
 *
 * Its path is v = 0, and its critical loads solve an eigenproblem that is nonlinear in λ.
 */
export class Column implements Solvable, Problem {
  readonly timeOrder = 0
  readonly conservative = true
  readonly problem = this
  readonly size: number
  readonly unknowns: number
  readonly readers: ReadonlyMap<string, Reader>
  private readonly stations: Station[] = []
  /** Each element's deflections and slopes. Slopes are multiplied by its length. The two pins are 0 and size − 2. */
  private readonly connectivity: Int32Array
  private readonly pattern: SparsePattern

  constructor(private readonly options: ColumnOptions) {
    const { length, young, yieldStress, exponent, force, elements } = options
    const h = length / elements
    this.size = this.unknowns = 2 * elements + 2
    this.connectivity = Int32Array.from({ length: 4 * elements }, (_, k) => 2 * Math.floor(k / 4) + (k % 4))
    this.pattern = patternOf(this.size, [{ width: 4, unknowns: this.connectivity }])
    this.readers = new Map([['v', weightedSum([2 * Math.floor(elements / 2)], [1])]])
    for (let element = 0; element < elements; element++) {
      const free = (value: number, k: number): number => (this.isPinned(2 * element + k) ? 0 : value)
      for (const { xi, weight } of gaussRule(1, 3)) {
        const t = (1 + xi[0]) / 2
        const radius = options.radius((element + t) / elements)
        if (!(radius > 0 && radius < Infinity))
          throw new Error('The radius must be above 0 along the whole column. Check its formula.')
        this.stations.push({
          element,
          curvature: [12 * t - 6, 6 * t - 4, 6 - 12 * t, 6 * t - 2].map((value) => value / h ** 2).map(free),
          slope: [6 * t * (t - 1), (3 * t - 1) * (t - 1), 6 * t * (1 - t), t * (3 * t - 2)]
            .map((value) => value / h)
            .map(free),
          bending: (young * Math.PI * radius ** 4 * weight * h) / 8,
          force: (force * weight * h) / 2,
          softening: yieldStress > 0 ? (force / (Math.PI * radius ** 2 * yieldStress)) ** (exponent - 1) : 0,
        })
      }
    }
  }

  residual(at: State, out: Float64Array): number {
    out.set(this.orders([at])(0))
    return Math.abs(at[this.size] * this.options.force)
  }

  linearize(at: State): Linearization {
    const lambda = at[this.size]
    const matrix = zeroMatrix(this.pattern, true)
    const add = new Scatter(this.pattern, { width: 4, unknowns: this.connectivity }).into(matrix)
    for (const { element, curvature, slope, bending, force, softening } of this.stations) {
      const stiffness = bending / (1 + softening * lambda ** (this.options.exponent - 1))
      add(
        element,
        Float64Array.from(
          curvature.flatMap((a, i) =>
            curvature.map((b, j) => stiffness * a * b - lambda * force * slope[i] * slope[j]),
          ),
        ),
      )
    }
    for (const pin of [0, this.size - 2]) matrix.lower[this.pattern.columnStart[pin]] = 1
    const inner = matrixLinearization(matrix, this.orders([at, new Float64Array(at.length).with(-1, 1)])(1))
    // The pins' ones serve the factorisation alone: the residual does not depend on those unknowns.
    const unpinned = (increment: State): State => increment.map((value, i) => (this.isPinned(i) ? 0 : value))
    return { ...inner, addProduct: (increment, out) => inner.addProduct(unpinned(increment), out) }
  }

  expand(at: State): Expansion {
    const terms = [at]
    const forces = this.orders(terms)
    return { push: (term) => forces(terms.push(term)) }
  }

  describe = (unknown: number): string =>
    `${unknown % 2 === 0 ? 'the deflection' : 'the slope'} at node ${Math.floor(unknown / 2)}`
  changeOf = (increment: State): State => increment
  viewOf = (values: State, linearized: boolean = false): StateView => ({
    values,
    linearized,
    reactions: () => values.map(() => 0),
  })
  requireLoad = (): void => undefined
  diagnose = (): [] => []

  private isPinned(unknown: number): boolean {
    return unknown === 0 || unknown === this.size - 2
  }

  /**
   * Makes a function that gives the order k of the residual of a growing series, in which missing terms are zero.
   */
  private orders(terms: readonly State[]): (k: number) => Float64Array {
    const moments = this.stations.map((): number[] => [])
    let final = 0
    return (k) => {
      const lambda = Array.from({ length: k + 1 }, (_, r) => terms[r]?.[this.size] ?? 0)
      let power = lambda.map((_, r) => Number(r === 0))
      for (let m = 1; m < this.options.exponent; m++)
        power = power.map((_, r, p) => p.slice(0, r + 1).reduce((sum, value, s) => sum + value * lambda[r - s], 0))
      const forces = new Float64Array(this.size + 1)
      this.stations.forEach(({ element, curvature, slope, bending, force, softening }, q) => {
        const of = (row: readonly number[], r: number): number =>
          row.reduce((sum, value, i) => sum + value * (terms[r]?.[2 * element + i] ?? 0), 0)
        const m = moments[q]
        // From m (1 + g λⁿ⁻¹) = EI v″.
        for (let r = final; r <= k; r++) {
          const known = m.slice(0, r).reduce((sum, value, s) => sum + value * power[r - s], 0)
          m[r] = (bending * of(curvature, r) - softening * known) / (1 + softening * power[0])
        }
        const shear = force * lambda.reduce((sum, value, r) => sum + (value === 0 ? 0 : value * of(slope, k - r)), 0)
        for (let i = 0; i < 4; i++) forces[2 * element + i] += m[k] * curvature[i] - shear * slope[i]
      })
      final = Math.min(k + 1, terms.length)
      return forces
    }
  }
}
