import type { Factorization, LinearSolver } from '../../linalg/linear-solver'
import type { SparseMatrix, SparsePattern } from '../../linalg/sparse'
import { addScaled, norm } from '../../linalg/vector'
import type { Restraint } from '../term'
import { Scatter } from './scatter'

/**
 * Linear restraints B u = 0 with multipliers p, which follow the nodal unknowns and are not in the sparse matrix:
 *
 *     [ K  Bᵀ ] [u]   [f]
 *     [ B  0  ] [p] = [g]      is solved as      (K + Bᵀ κ B) u = f + Bᵀ κ g,    p = κ (B u − g)
 *
 * The penalty κ serves only to solve. The equations keep the exact restraint, so it changes no result, and its
 * rounding errors stay out of the residual.
 */
export class Multipliers {
  /** Bᵀ κ B */
  readonly penalty: SparseMatrix

  constructor(
    pattern: SparsePattern,
    private readonly restraints: readonly Restraint[],
  ) {
    const lower = new Float64Array(pattern.rows.length)
    this.penalty = { pattern, lower, upper: lower }
    for (const restraint of restraints) {
      const { width, modes, rows, penalties } = restraint
      const [add, matrix] = [new Scatter(pattern, restraint).into(this.penalty), new Float64Array(width * width)]
      penalties.forEach((penalty, element) => {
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

  /** out += (Bᵀ p, B u), for x = (u, p). */
  addProduct(x: Float64Array, out: Float64Array): void {
    this.eachRow((multiplier, _, rows, row, unknowns, first, width) => {
      let sum = 0
      for (let i = 0; i < width; i++) {
        sum += rows[row + i] * x[unknowns[first + i]]
        out[unknowns[first + i]] += rows[row + i] * x[multiplier]
      }
      out[multiplier] += sum
    })
  }

  /**
   * Factors that solve the whole system, from those of the penalised matrix. Unknowns are in units of `scales`, and
   * `addProduct` applies the whole system.
   */
  factorize(
    solver: LinearSolver,
    penalized: SparseMatrix,
    scales: Float64Array,
    addProduct: (x: Float64Array, out: Float64Array) => void,
  ): Factorization {
    const factors = solver.factorize(penalized)
    const approximate = (b: Float64Array): Float64Array => {
      this.eachRow((multiplier, penalty, rows, row, unknowns, first, width) => {
        const force = (penalty * b[multiplier]) / scales[multiplier]
        for (let i = 0; i < width; i++) b[unknowns[first + i]] += scales[unknowns[first + i]] * rows[row + i] * force
      })
      factors.solve(b)
      this.eachRow((multiplier, penalty, rows, row, unknowns, first, width) => {
        let gap = -b[multiplier] / scales[multiplier]
        for (let i = 0; i < width; i++) gap += rows[row + i] * scales[unknowns[first + i]] * b[unknowns[first + i]]
        b[multiplier] = (penalty * gap) / scales[multiplier]
      })
      return b
    }
    return {
      solve: (b) => refine(b, scales.length, approximate, addProduct),
      release: () => factors.release(),
    }
  }

  private eachRow(visit: RowVisitor): void {
    const nodal = this.penalty.pattern.size
    for (const { width, modes, rows, penalties, unknowns, first } of this.restraints) {
      for (let k = 0; k < penalties.length * modes; k++) {
        const element = Math.floor(k / modes)
        visit(nodal + first + k, penalties[element], rows, k * width, unknowns, element * width, width)
      }
    }
  }
}

type RowVisitor = (
  multiplier: number,
  penalty: number,
  rows: Float64Array,
  row: number,
  unknowns: Int32Array,
  first: number,
  width: number,
) => void

/** The relative residual that a solve aims at. */
const ACCURACY = 1e-10

/** Iterative refinement. Each pass gains about as many digits as the first, so the last needs no check. */
function refine(
  b: Float64Array,
  size: number,
  approximate: (b: Float64Array) => Float64Array,
  addProduct: (x: Float64Array, out: Float64Array) => void,
): void {
  const rest = b.slice(0, size)
  const wanted = ACCURACY * norm(rest)
  const x = b.subarray(0, size).fill(0)
  for (let pass = 0, before = norm(rest), expected = before; pass < 8 && before > wanted; pass++) {
    const change = approximate(rest.slice())
    addScaled(x, 1, change)
    if (expected <= wanted) return
    addProduct(
      change.map((value) => -value),
      rest,
    )
    const after = norm(rest)
    if (!(after < before / 2)) return
    ;[before, expected] = [after, (after * after) / before]
  }
}
