import { prepareSolver } from '../../linalg/direct-solver'
import { addProduct, patternOf, zeroMatrix, type SparseMatrix } from '../../linalg/sparse'
import { enclosuresOf } from '../constraints/enclosure'
import type { Discretization } from '../model/discretization'
import type { Loading } from '../model/loading'
import { massTerm } from './mass'
import { Multipliers } from './multipliers'
import { Scatter, scatters } from './scatter'
import type { Term, TermSeries, Values } from './term'

/** The sum of all terms of a model, over all its unknowns and in physical units. It knows nothing of supports. */
export class Equations {
  readonly size: number
  readonly symmetric: boolean
  readonly multipliers?: Multipliers
  private readonly elements: readonly Term[]
  private readonly terms: readonly Term[]
  private readonly constant: SparseMatrix
  private readonly hasConstant: boolean
  private readonly scatters: readonly Scatter[]

  constructor(
    private readonly discretization: Discretization,
    private readonly loading: Loading,
  ) {
    const { blocks, dofs } = discretization
    this.size = dofs.count
    const linearTerms = blocks.flatMap((block) => block.linearTerms)
    const joints = [...new Set(blocks.flatMap((block) => block.joints ?? []))].flatMap((joint) => joint.settle(loading))
    this.elements = [...blocks.flatMap((block) => block.terms), ...joints]
    this.terms = [...this.elements, ...loading.followers]
    this.symmetric = this.terms.every((term) => term.symmetric)
    const pattern = patternOf(dofs.nodal, [...linearTerms, ...this.terms])
    prepareSolver(pattern)
    const scatterOf = scatters(pattern)
    const linearConstraints = blocks.flatMap((block) => block.linearConstraint ?? [])
    if (linearConstraints.length > 0)
      this.multipliers = new Multipliers(pattern, linearConstraints, scatterOf, enclosuresOf(discretization, loading))
    this.scatters = this.terms.map(scatterOf)
    this.hasConstant = linearTerms.length > 0
    this.constant = zeroMatrix(pattern, true)
    for (const term of linearTerms) term.eachMatrix(scatterOf(term).into(this.constant))
  }

  /** The free multipliers in the matrix. Each gives it a negative pivot, which is no unstable mode. */
  get constraints(): number {
    return this.discretization.dofs.constraints.filter((unknown) => !this.loading.prescribed.has(unknown)).length
  }

  /** The loads' share of the residual, which is minus the loads. */
  loadTerms(at: Values, forces: Float64Array = new Float64Array(this.size)): Float64Array {
    this.deadLoadTerms(at, forces)
    for (const term of this.loading.followers) term.addForces(at, forces)
    return forces
  }

  /** The derivative of that share, when the load factors change as they do in `rate`. */
  loadRate(at: Values, rate: Values): Float64Array {
    const forces = this.deadLoadTerms(rate, new Float64Array(this.size))
    const perUnit = at.slice()
    perUnit.set(rate.subarray(this.size), this.size)
    for (const term of this.loading.followers) {
      if (term.addLoadRate) term.addLoadRate(at, rate, forces)
      else term.addForces(perUnit, forces)
    }
    return forces
  }

  addInternalForces(at: Values, forces: Float64Array): Float64Array {
    if (this.hasConstant) addProduct(this.constant, at, forces)
    this.multipliers?.addProduct(at, forces)
    for (const term of this.elements) term.addForces(at, forces)
    return forces
  }

  /** forces += the whole tangent times `change`, where `matrix` is its part on the nodal unknowns. */
  addProduct(matrix: SparseMatrix, change: Values, forces: Float64Array): void {
    addProduct(matrix, change, forces)
    this.multipliers?.addProduct(change, forces)
  }

  tangent(at: Values): SparseMatrix {
    const lower = this.constant.lower.slice()
    const matrix = { pattern: this.constant.pattern, lower, upper: this.symmetric ? lower : lower.slice() }
    this.terms.forEach((term, k) => term.eachTangent(at, this.scatters[k].into(matrix)))
    return matrix
  }

  mass(): SparseMatrix {
    const matrix = zeroMatrix(this.constant.pattern, true)
    for (const term of this.discretization.blocks.map((block) => massTerm(this.discretization, block)))
      term.eachMatrix(new Scatter(matrix.pattern, term).into(matrix))
    return matrix
  }

  /** With the stiffness of the follower loads that `change` adds. */
  geometricStiffness(at: Values, change: Values): SparseMatrix {
    const matrix = zeroMatrix(this.constant.pattern, this.symmetric)
    const loaded = at.slice()
    loaded.set(change.subarray(this.size), this.size)
    this.terms.forEach((term, k) => {
      const take = this.scatters[k].into(matrix)
      if (k < this.elements.length) term.eachGeometricStiffness?.(at, change, take)
      else if (!term.addLoadRate) term.eachTangent(loaded, take)
    })
    return matrix
  }

  /**
   * Whether the forces have a potential. A follower pressure has one if its surface is closed or its rim is held, and
   * then its tangent is symmetric on the free unknowns, at any state.
   */
  isConservative(free: Uint8Array, wiggle: number): boolean {
    if (this.symmetric || this.elements.some((term) => !term.symmetric)) return this.symmetric
    const at = Float64Array.from({ length: this.size + 2 }, (_, i) =>
      i >= this.size ? i - this.size + 1 : free[i] * wiggle * Math.sin(i * i),
    )
    const matrix = zeroMatrix(this.constant.pattern, false)
    this.terms.forEach((term, k) => term.symmetric || term.eachTangent(at, this.scatters[k].into(matrix)))
    const { columnStart, rows, size } = matrix.pattern
    let [skew, largest] = [0, 0]
    for (let j = 0; j < size; j++) {
      for (let p = columnStart[j]; p < columnStart[j + 1]; p++) {
        largest = Math.max(largest, Math.abs(matrix.lower[p]))
        if (free[j] && free[rows[p]]) skew = Math.max(skew, Math.abs(matrix.lower[p] - matrix.upper[p]))
      }
    }
    return skew <= 1e-9 * largest
  }

  expand(at: Values, order: number): TermSeries {
    const series = this.terms.map((term) => term.expand(at, order))
    return (term, forces) => series.forEach((push) => push(term, forces))
  }

  private deadLoadTerms(at: Values, forces: Float64Array): Float64Array {
    const { size, loading } = this
    for (let i = 0; i < size; i++) forces[i] = -at[size] * loading.scaled[i] - at[size + 1] * loading.constant[i]
    return forces
  }
}
