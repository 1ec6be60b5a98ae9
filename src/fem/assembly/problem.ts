import type { Factorization } from '../../linalg/linear-solver'
import { addProduct, zeroMatrix, type SparseMatrix, type SparsePattern } from '../../linalg/sparse'
import { addScaled, norm } from '../../linalg/vector'
import type { Expansion, Linearization, Operator, Problem, State } from '../../solve/problem'
import type { Equations } from './equations'
import type { Values } from './term'

/** How the solver's state gives the model's values: value = offset + λ rate + unit · (the state's entry). */
export interface DofMap {
  /** What makes each unknown a length, or a velocity, once divided by it. */
  readonly units: Float64Array
  /** 1 for a free unknown and 0 for a held one. */
  readonly free: Uint8Array
  /** Whether the tangent is symmetric on the free unknowns. */
  readonly conservative: boolean
  readonly offset: Values
  readonly rate: Values
  /** A residual that is taken off in full at λ = 0, and not at all at λ = 1. */
  readonly misfit?: Float64Array
}

interface MatrixOperator extends Operator {
  readonly matrix: SparseMatrix
}

/**
 * A model's equations as solvers see them. Held unknowns keep their places, so that nothing is renumbered: they are
 * zero in every state and residual, and their rows of the matrix are those of the identity.
 */
export class AssembledProblem implements Problem {
  readonly size: number
  private readonly scales: Float64Array
  /** For what lives only within one call. A new array costs more than a pass over it. */
  private readonly scratch: { readonly values: Values; readonly forces: Float64Array }
  private inertia?: MatrixOperator

  constructor(
    private readonly equations: Equations,
    private readonly dofMap: DofMap,
    readonly describe: (unknown: number) => string,
    readonly preload?: AssembledProblem,
  ) {
    this.size = equations.size
    this.scales = dofMap.units.map((unit, i) => unit * dofMap.free[i])
    this.scratch = { values: this.newValues(), forces: new Float64Array(this.size) }
  }

  valuesOf(state: State, values: Values = this.newValues()): Values {
    const { size, scales } = this
    const { offset, rate } = this.dofMap
    const lambda = state[size]
    for (let i = 0; i < size; i++) values[i] = offset[i] + (scales[i] * state[i] + lambda * rate[i])
    for (let i = size; i < values.length; i++) values[i] = offset[i] + lambda * rate[i]
    return values
  }

  /** The change of the values over an increment. */
  changeOf(increment: State, withLoad: boolean = true, values: Values = this.newValues()): Values {
    const { size, scales } = this
    const { rate } = this.dofMap
    const lambda = withLoad ? increment[size] : 0
    for (let i = 0; i < size; i++) values[i] = scales[i] * increment[i] + lambda * rate[i]
    for (let i = size; i < values.length; i++) values[i] = lambda * rate[i]
    return values
  }

  residual(at: State, out: Float64Array): number {
    const { units, free, misfit } = this.dofMap
    const values = this.valuesOf(at, this.scratch.values)
    const forces = this.equations.loadTerms(values, this.scratch.forces)
    let squares = 0
    for (let i = 0; i < this.size; i++) squares += (units[i] * forces[i]) ** 2
    this.equations.addInternalForces(values, forces)
    for (let i = 0; i < this.size; i++) {
      out[i] = this.scales[i] * forces[i]
      if (!free[i]) squares += (units[i] * forces[i]) ** 2
    }
    if (misfit) addScaled(out, at[this.size] - 1, misfit)
    return Math.max(Math.sqrt(squares), misfit ? norm(misfit) : 0)
  }

  linearize(at: State): Linearization {
    const { size, equations } = this
    const { rate, units, misfit } = this.dofMap
    const values = this.valuesOf(at)
    const matrix = equations.tangent(values)
    const forces = equations.loadRate(values, rate)
    if (rate.subarray(0, size).some((value) => value !== 0)) equations.addProduct(matrix, rate, forces)
    const diagonal = units
      .subarray(0, matrix.pattern.size)
      .map((unit, i) => unit * matrix.lower[matrix.pattern.columnStart[i]])
    const loadRate = this.reduce(forces)
    if (misfit) addScaled(loadRate, 1, misfit)
    const { multipliers } = equations

    return {
      loadRate,
      firstMultiplier: multipliers && matrix.pattern.size,
      addProduct: (increment, out) => this.apply(matrix, true)(increment, addScaled(out, increment[size], loadRate)),
      factorize: (solver, shift) => {
        const shifted = shift ? sum(matrix, shift.by, (shift.operator as MatrixOperator).matrix) : matrix
        return (
          multipliers?.factorize(
            solver,
            this.restrict(shifted, multipliers.penalty),
            this.scales,
            this.apply(shifted, true),
          ) ?? discounted(solver.factorize(this.restrict(shifted)), equations.constraints)
        )
      },
      roundoff: (state) => {
        const u = this.valuesOf(state, this.scratch.values)
        let squares = 0
        for (let i = 0; i < diagonal.length; i++) squares += (diagonal[i] * u[i]) ** 2
        return 4 * Number.EPSILON * Math.sqrt(squares)
      },
    }
  }

  /** Whether the loads that λ multiplies act on any free unknown, at rest. */
  get isLoaded(): boolean {
    const forces = this.equations.loadRate(this.dofMap.offset, this.dofMap.rate)
    return this.dofMap.misfit !== undefined || forces.some((force, i) => force !== 0 && this.dofMap.free[i])
  }

  expand(at: State, order: number): Expansion {
    const series = this.equations.expand(this.valuesOf(at), order)
    return {
      push: (term) => {
        const { values, forces } = this.scratch
        series(this.changeOf(term, true, values), forces.fill(0))
        return this.reduce(forces)
      },
    }
  }

  get conservative(): boolean {
    return this.dofMap.conservative
  }

  mass(): MatrixOperator {
    return (this.inertia ??= this.operator(this.equations.mass()))
  }

  /** Springs to the ground on some unknowns, each as stiff as the model is there. */
  springs(at: State, unknowns: readonly number[]): MatrixOperator {
    const { pattern, lower } = this.equations.tangent(this.valuesOf(at))
    const matrix = zeroMatrix(pattern, true)
    for (const unknown of unknowns) matrix.lower[pattern.columnStart[unknown]] = lower[pattern.columnStart[unknown]]
    return this.operator(matrix)
  }

  /** The stiffness that the stresses of a small increment add, as in classical buckling. */
  geometricStiffness(at: State, increment: State): MatrixOperator {
    return this.operator(this.equations.geometricStiffness(this.valuesOf(at), this.changeOf(increment)))
  }

  private newValues(): Values {
    return new Float64Array(this.dofMap.rate.length)
  }

  private operator(matrix: SparseMatrix): MatrixOperator {
    return { matrix, addProduct: this.apply(matrix, false) }
  }

  /** The product with a matrix in the solver's units. That of a tangent has the linear constraints' rows too. */
  private apply(matrix: SparseMatrix, restrained: boolean): Operator['addProduct'] {
    return (increment, out) => {
      const [change, forces] = [this.changeOf(increment, false, this.scratch.values), this.scratch.forces.fill(0)]
      if (restrained) this.equations.addProduct(matrix, change, forces)
      else addProduct(matrix, change, forces)
      for (let i = 0; i < this.size; i++) out[i] += this.scales[i] * forces[i]
    }
  }

  private reduce(forces: Float64Array): Float64Array {
    const reduced = new Float64Array(this.size + 1)
    for (let i = 0; i < this.size; i++) reduced[i] = this.scales[i] * forces[i]
    return reduced
  }

  /** The matrix, with a symmetric `penalty` added, in the solver's units and with the held unknowns cut loose. */
  private restrict({ pattern, lower, upper }: SparseMatrix, penalty?: SparseMatrix): SparseMatrix {
    const below = restricted(pattern, this.scales, lower, penalty?.lower)
    const above = this.dofMap.conservative ? below : restricted(pattern, this.scales, upper, penalty?.lower)
    return { pattern, lower: below, upper: above }
  }
}

function restricted(
  pattern: SparsePattern,
  scales: Float64Array,
  source: Float64Array,
  added?: Float64Array,
): Float64Array {
  const { size, columnStart, rows } = pattern
  const entries = new Float64Array(source.length)
  for (let j = 0; j < size; j++) {
    const scale = scales[j]
    for (let p = columnStart[j], end = columnStart[j + 1]; p < end; p++)
      entries[p] = (added ? source[p] + added[p] : source[p]) * (scale * scales[rows[p]])
    if (scale === 0) entries[columnStart[j]] = 1
  }
  return entries
}

/** a + factor · b, on one pattern. */
function sum(a: SparseMatrix, factor: number, b: SparseMatrix): SparseMatrix {
  const lower = addScaled(a.lower.slice(), factor, b.lower)
  const symmetric = a.upper === a.lower && b.upper === b.lower
  return { pattern: a.pattern, lower, upper: symmetric ? lower : addScaled(a.upper.slice(), factor, b.upper) }
}

function discounted(factors: Factorization, constraints: number): Factorization {
  if (constraints === 0) return factors
  const negativePivots = (): number | undefined =>
    factors.negativePivots === undefined ? undefined : factors.negativePivots - constraints
  return Object.create(factors, { negativePivots: { get: negativePivots } })
}
