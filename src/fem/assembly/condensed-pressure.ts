import type { Factorization } from '../../linalg/linear-solver'
import type { SparseMatrix, SparsePattern } from '../../linalg/sparse'
import { addScaled, norm, scale } from '../../linalg/vector'
import type { Discretization } from '../model/discretization'
import type { DofMap } from './dof-map'
import { enclosuresOf, levelPressure } from './enclosure'
import type { Scatter } from './scatter'
import type { CellPressure, Enclosure } from './term'

/**
 * The pressures p of incompressible cells, which follow the nodal unknowns and are kept out of the sparse matrix:
 *
 *     [ K  Bᵀ ] [u]   [f]
 *     [ B  0  ] [p] = [g]      is solved as      (K + Bᵀ κ B) u = f + Bᵀ κ g,    p = κ (B u − g)
 *
 * The penalty κ serves only to solve. The equations keep the exact constraint, so it changes no result, and its
 * rounding errors stay out of the residual.
 */
export class CondensedPressure {
  /** Bᵀ κ B */
  private readonly penalty: SparseMatrix
  /** κ, for each pressure. */
  private readonly stiffnesses: Float64Array
  private readonly pressures: readonly CellPressure[]
  readonly enclosures: readonly Enclosure[]

  constructor(
    pattern: SparsePattern,
    discretization: Discretization,
    scatterOf: (pressure: CellPressure) => Scatter,
    dofMap: DofMap,
  ) {
    const pressures = (this.pressures = discretization.blocks.flatMap((block) => block.pressure ?? []))
    this.enclosures = enclosuresOf(discretization, dofMap)
    const lower = new Float64Array(pattern.rows.length)
    this.penalty = { pattern, lower, upper: lower }
    this.stiffnesses = new Float64Array(pressures.reduce((count, { rows, width }) => count + rows.length / width, 0))
    for (const pressure of pressures) {
      const { width, modes, rows, penalties, first } = pressure
      const [add, matrix] = [scatterOf(pressure).into(this.penalty), new Float64Array(width * width)]
      penalties.forEach((penalty, element) => {
        this.stiffnesses.fill(penalty, first + element * modes, first + (element + 1) * modes)
        matrix.fill(0)
        for (let row = element * modes * width; row < (element + 1) * modes * width; row += width) {
          for (let i = 0; i < width; i++) {
            for (let j = 0; j <= i; j++) matrix[i * width + j] += penalty * rows[row + i] * rows[row + j]
          }
        }
        add(element, matrix)
      })
    }
  }

  penaltyTimes(factor: number): SparseMatrix {
    if (factor === 1) return this.penalty
    const lower = scale(this.penalty.lower.slice(), factor)
    return { pattern: this.penalty.pattern, lower, upper: lower }
  }

  /** out += (Bᵀ p, B u), for x = (u, p). */
  addProduct(x: Float64Array, out: Float64Array): void {
    const nodal = this.penalty.pattern.size
    this.addForces(x.subarray(nodal), out)
    this.addGaps(x, out.subarray(nodal))
  }

  /**
   * Factors that solve the whole system in the solver's unknowns, from those of the matrix with `factor` times the
   * penalty. `addProduct` applies the whole system.
   */
  complete(
    factors: Factorization,
    dofMap: DofMap,
    addProduct: (x: Float64Array, out: Float64Array) => void,
    factor: number,
  ): Factorization {
    const [stiffnesses, { scales }] = [this.stiffnesses.map((stiffness) => factor * stiffness), dofMap]
    const nodal = this.penalty.pattern.size
    const [u, p] = [new Float64Array(nodal), new Float64Array(stiffnesses.length)]
    const approximate = (b: Float64Array): Float64Array => {
      for (let k = 0; k < p.length; k++) p[k] = (stiffnesses[k] * b[nodal + k]) / scales[nodal + k]
      this.addForces(p, u.fill(0))
      factors.solve(dofMap.reduce(u, b, nodal))
      dofMap.expand(b, u.fill(0), nodal)
      for (let k = 0; k < p.length; k++) p[k] = -b[nodal + k] / scales[nodal + k]
      this.addGaps(u, p)
      for (let k = 0; k < p.length; k++) b[nodal + k] = (stiffnesses[k] * p[k]) / scales[nodal + k]
      for (const enclosure of this.enclosures) levelPressure(enclosure, b, scales)
      return b
    }
    const { determinantSign } = factors
    return {
      solve: refining(scales.length, approximate, addProduct),
      determinantSign,
      release: () => factors.release(),
    }
  }

  /** forces += Bᵀ p */
  private addForces(p: Float64Array, forces: Float64Array): void {
    for (const { width, modes, rows, unknowns, first } of this.pressures) {
      for (let k = 0, q = 0; q < rows.length; k++) {
        const [multiplier, start] = [p[first + k], Math.floor(k / modes) * width]
        for (let i = start; i < start + width; i++) forces[unknowns[i]] += rows[q++] * multiplier
      }
    }
  }

  /** gaps += B u */
  private addGaps(u: Float64Array, gaps: Float64Array): void {
    for (const { width, modes, rows, unknowns, first } of this.pressures) {
      for (let k = 0, q = 0; q < rows.length; k++) {
        const start = Math.floor(k / modes) * width
        let sum = 0
        for (let i = start; i < start + width; i++) sum += rows[q++] * u[unknowns[i]]
        gaps[first + k] += sum
      }
    }
  }
}

/** The relative residual that a solve aims at, unless less will do. */
const ACCURACY = 1e-10

/** Iterative refinement. Each pass gains about as many digits as the others, so the last needs no check. */
function refining(
  size: number,
  approximate: (b: Float64Array) => Float64Array,
  addProduct: (x: Float64Array, out: Float64Array) => void,
): Factorization['solve'] {
  /** The largest share of a residual that a first pass has left, once a few have been checked. */
  let [worstGain, checked] = [0, 0]
  return (b, enough = 0) => {
    const accuracy = Math.max(ACCURACY, enough)
    const x = b.subarray(0, size)
    if (checked >= 3 && worstGain < accuracy) return void approximate(x)
    const rest = x.slice()
    const wanted = accuracy * norm(rest)
    x.fill(0)
    for (let pass = 0, before = norm(rest), expected = before; pass < 8 && before > wanted; pass++) {
      const change = approximate(rest.slice())
      addScaled(x, 1, change)
      if (expected <= wanted) return
      addProduct(scale(change, -1), rest)
      const after = norm(rest)
      if (pass === 0) [worstGain, checked] = [Math.max(worstGain, after / before), checked + 1]
      if (!(after < before / 2)) return
      ;[before, expected] = [after, (after * after) / before]
    }
  }
}
