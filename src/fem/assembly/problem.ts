import { addProduct, zeroMatrix, type SparseMatrix } from '../../linalg/sparse'
import { addScaled, norm } from '../../linalg/vector'
import type { Expansion, Linearization, Operator, Plasticity, Problem, State } from '../../solve/problem'
import type { Couplings } from '../interactions/couplings'
import { PLASTIC_STATE } from '../materials/law'
import type { Equations } from './equations'
import { factorized, roundoffOf } from './linearization'
import { LAW_MODES, type Values } from './term'

/** How λ moves a model's values: they are offset + λ rate + T (the solver's unknowns), with T from the `DofMap`. */
export interface LoadPath {
  readonly offset: Values
  readonly rate: Values
  /** A residual that is taken off in full at λ = 0, and not at all at λ = 1. */
  readonly misfit?: Float64Array
}

interface MatrixOperator extends Operator {
  readonly matrix: SparseMatrix
}

/** A model's equations as solvers see them. */
export class AssembledProblem implements Problem {
  readonly size: number
  readonly expand?: Problem['expand']
  readonly seriesless?: string
  readonly history?: Float64Array
  /** For what lives only within one call. A new array costs more than a pass over it. */
  private readonly scratch: { readonly values: Values; readonly forces: Float64Array }
  private inertia?: MatrixOperator

  constructor(
    private readonly equations: Equations,
    readonly path: LoadPath,
    readonly preload?: AssembledProblem,
    readonly settling?: Problem['settling'],
  ) {
    this.size = equations.size
    this.scratch = { values: this.newValues(), forces: new Float64Array(this.size) }
    if (path.offset.length > this.size + 2) this.history = path.offset.subarray(this.size, -2)
    if (equations.isLogarithmic) this.seriesless = 'a solid with a logarithmic strain has none'
    else if (equations.interactions?.hasContact) this.seriesless = 'the contact of rods has none'
    else if (this.history?.[0] !== LAW_MODES.exact) this.expand = this.expandFrozen
  }

  readonly expandFrozen = (at: State, order: number): Expansion => {
    const series = this.equations.expand(this.valuesOf(at), order)
    return {
      push: (term) => {
        const { values, forces } = this.scratch
        series(this.changeOf(term, true, values), forces.fill(0))
        return this.reduce(forces)
      },
    }
  }

  get plasticity(): Plasticity | undefined {
    const materials = this.equations.materials.filter(({ points }) => points.law.update)
    const { history } = this
    if (!history) return undefined
    const largest = (entry: number): number =>
      Math.max(...materials.map(({ points }) => points.largest(entry, this.path.offset)))
    const reasons = materials.map(({ points }) => points.law.plasticity?.smoothed ?? 'a material has no smoothed law')
    return {
      law: (['exact', 'elastic', 'smoothed'] as const)[history[0]],
      strain: () => largest(PLASTIC_STATE.strain),
      departure: () => largest(PLASTIC_STATE.departure),
      allowsLargeStrain: this.equations.isLogarithmic,
      unsmoothed: reasons.find((reason) => typeof reason === 'string'),
      yieldRatio: (at) => {
        const values = this.valuesOf(at, this.scratch.values)
        return Math.max(
          ...materials.map((each) => (each.points.law.yieldRatio ? each.yieldRatio(values, false) : Infinity)),
        )
      },
      withLaw: (law) => this.withHistory(history.with(0, LAW_MODES[law])),
    }
  }

  get leastResponse(): number {
    return this.equations.thermalLength * Math.abs(this.path.rate[this.path.rate.length - 2])
  }

  get conservative(): boolean {
    return this.equations.conservative
  }

  describe(unknown: number): string {
    return this.equations.dofs.describe(unknown)
  }

  squeezedCell(at: State, share: number): number | undefined {
    const solids = this.equations.blocks.flatMap(({ squeezedCell }) => squeezedCell ?? [])
    return solids.flatMap((find) => find(this.valuesOf(at, this.scratch.values), share) ?? []).at(0)
  }

  fold(at: State, share: number): string | undefined {
    return this.equations.coupling?.fold(this.valuesOf(at, this.scratch.values), share)
  }

  obstruction(from: State, to: State): string | undefined {
    return this.equations.interactions?.obstruction(this.valuesOf(from), this.valuesOf(to))
  }

  commit(at: State): AssembledProblem {
    if (!this.history || this.history[0] === LAW_MODES.elastic) return this
    return this.withHistory(this.equations.commit(this.valuesOf(at)).subarray(this.size, -2))
  }

  withHistory(history?: Float64Array): AssembledProblem {
    if (!history) return this
    const offset = this.path.offset.slice()
    offset.set(history, this.size)
    return new AssembledProblem(this.equations, { ...this.path, offset }, this.preload, this.settling)
  }

  valuesOf(state: State, values: Values = this.newValues()): Values {
    const { offset } = this.path
    this.changeOf(state, true, values)
    if (!this.history) return addScaled(values, 1, offset)
    addScaled(values.subarray(0, this.size), 1, offset.subarray(0, this.size))
    addScaled(values.subarray(-2), 1, offset.subarray(-2))
    values.set(this.history, this.size)
    return values
  }

  /** The change of the values over an increment. */
  changeOf(increment: State, withLoad: boolean = true, values: Values = this.newValues()): Values {
    const [{ rate }, lambda] = [this.path, withLoad ? increment[this.size] : 0]
    // A history can be many times as long as the unknowns, and has no rate.
    for (let i = 0; i < this.size; i++) values[i] = lambda * rate[i]
    for (let i = values.length - 2; i < values.length; i++) values[i] = lambda * rate[i]
    return this.equations.dofMap.expand(increment, values)
  }

  residual(at: State, out: Float64Array): number {
    const [{ misfit }, { dofMap, elimination }] = [this.path, this.equations]
    const { weights: scales } = dofMap
    const values = this.valuesOf(at, this.scratch.values)
    const forces = this.equations.loadTerms(values, this.scratch.forces)
    let squares = this.equations.thermalForces.reduce(
      (sum, force, k) => sum + (force * values[values.length - 2 + k]) ** 2,
      0,
    )
    for (let i = 0; i < this.size; i++) squares += (scales[i] * forces[i]) ** 2
    dofMap.reduce(this.equations.addInternalForces(values, forces), out.fill(0, 0, this.size))
    for (const i of elimination.supported) squares += (scales[i] * forces[i]) ** 2
    if (misfit) addScaled(out, at[this.size] - 1, misfit)
    return Math.max(Math.sqrt(squares), misfit ? norm(misfit) : 0)
  }

  linearize(at: State): Linearization {
    const { size, equations } = this
    const { rate, misfit } = this.path
    const { dofMap, conservative, pressure } = equations
    const values = this.valuesOf(at)
    const matrix = equations.tangent(values)
    const forces = equations.loadRate(values, rate)
    const couplings = equations.interactions?.stiffnessAt(values)
    if (rate.subarray(0, size).some((value) => value !== 0)) equations.addProduct(matrix, rate, forces)
    couplings?.addProduct(rate, forces)
    const ofGaps = couplings?.roundoff(equations.reach) ?? 0
    const roundoff = roundoffOf(matrix, dofMap.weights)
    const loadRate = this.reduce(forces)
    if (misfit) addScaled(loadRate, 1, misfit)

    return {
      loadRate,
      firstMultiplier: pressure && matrix.pattern.size,
      addProduct: (increment, out) =>
        this.apply(matrix, true, couplings)(increment, addScaled(out, increment[size], loadRate)),
      factorize: (solver, shift) => {
        const shifted = shift ? sum(matrix, shift.by, (shift.operator as MatrixOperator).matrix) : matrix
        return factorized(
          equations,
          solver,
          shifted,
          { symmetric: conservative, couplings },
          this.apply(shifted, true, couplings),
        )
      },
      roundoff: (state) => roundoff(this.valuesOf(state, this.scratch.values)) + ofGaps,
    }
  }

  /** Whether the loads that λ multiplies act on any free unknown, at rest. */
  get isLoaded(): boolean {
    const { offset, rate, misfit } = this.path
    const forces = this.equations.loadRate(offset, rate)
    // A prestress that is in balance leaves rounding errors on the free unknowns.
    const least = 1e-12 * norm(forces.map((force, i) => force * this.equations.dofMap.weights[i]))
    const isHeated = this.equations.thermalForces.some((force, k) => force * rate[rate.length - 2 + k] !== 0)
    const isActive = this.equations.isActive && rate[rate.length - 2] !== 0
    return misfit !== undefined || isHeated || isActive || norm(this.reduce(forces)) > least
  }

  /** The inertia of rods turns with them, and that of a fluid moves with its mesh, so it depends on the state. */
  mass(at: State = new Float64Array(this.size + 1)): MatrixOperator {
    const { equations } = this
    if (equations.coupling) {
      const [matrix, still] = [zeroMatrix(equations.constant.pattern, false), this.newValues()]
      const rest = { values: this.valuesOf(at), velocity: still, acceleration: still }
      for (const term of equations.rotaryInertia)
        term.about(rest, [1, 0]).eachTangent(still, equations.scatterOf(term).into(matrix))
      return this.operator(matrix)
    }
    if (equations.rotaryInertia.length === 0) return (this.inertia ??= this.operator(equations.mass()))
    return this.operator(equations.addRotaryMass(equations.rotaryInertia, this.valuesOf(at), 1, equations.mass()))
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
    return new Float64Array(this.path.rate.length)
  }

  private operator(matrix: SparseMatrix): MatrixOperator {
    return { matrix, addProduct: this.apply(matrix, false) }
  }

  /** The product with a matrix in the solver's unknowns. That of a tangent has the pressure's rows too. */
  private apply(matrix: SparseMatrix, isTangent: boolean, couplings?: Couplings): Operator['addProduct'] {
    return (increment, out) => {
      const [change, forces] = [this.changeOf(increment, false, this.scratch.values), this.scratch.forces.fill(0)]
      if (isTangent) this.equations.addProduct(matrix, change, forces)
      else addProduct(matrix, change, forces)
      couplings?.addProduct(change, forces)
      this.equations.dofMap.reduce(forces, out)
    }
  }

  private reduce(forces: Float64Array): Float64Array {
    return this.equations.dofMap.reduce(forces, new Float64Array(this.size + 1))
  }
}

/** a + factor · b, on one pattern. */
function sum(a: SparseMatrix, factor: number, b: SparseMatrix): SparseMatrix {
  const lower = addScaled(a.lower.slice(), factor, b.lower)
  const symmetric = a.upper === a.lower && b.upper === b.lower
  return { pattern: a.pattern, lower, upper: symmetric ? lower : addScaled(a.upper.slice(), factor, b.upper) }
}
