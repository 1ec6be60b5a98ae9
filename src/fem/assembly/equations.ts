import { prepareSolver } from '../../linalg/direct-solver'
import { addProduct, withoutZeros, zeroMatrix, type Connectivity, type SparseMatrix } from '../../linalg/sparse'
import { addScaled, norm } from '../../linalg/vector'
import { boundsOf } from '../../mesh/mesh'
import { Elimination } from '../constraints/elimination'
import type { Coupling } from '../coupling/coupling'
import type { DofHandler } from '../dofs/dof-handler'
import type { ElementBlock, LawTerm } from '../elements/part'
import type { Interactions } from '../interactions/interactions'
import type { Discretization } from '../model/discretization'
import type { Loading } from '../model/loading'
import { CondensedPressure } from './condensed-pressure'
import { DofMap } from './dof-map'
import { balanceEnclosures } from './enclosure'
import { loadShares, type LoadShare } from './load-shares'
import type { RateTerm } from './rate-term'
import { Scatter, scatters } from './scatter'
import type { Term, TermSeries, Values } from './term'

/** The sum of all terms of a model, over all its unknowns and in physical units. */
export class Equations {
  readonly size: number
  readonly dofs: DofHandler
  readonly elimination: Elimination
  readonly dofMap: DofMap
  readonly pressure?: CondensedPressure
  /** Their stiffness is no part of `tangent`, since it may lie outside the pattern. */
  readonly interactions?: Interactions
  readonly coupling?: Coupling
  /** The largest coordinate of the mesh. */
  readonly reach: number
  /** Whether a free strain changes with time. */
  readonly isActive: boolean
  /** Whether the forces have a potential, so that the tangent is symmetric on the free unknowns. */
  readonly conservative: boolean
  readonly materials: readonly LawTerm[]
  /** The norms of the forces that would stop the free strains: those that λ multiplies, and the constant ones. */
  readonly thermalForces: readonly number[] = [0, 0]
  /** Roughly the norm of the displacements that the free strains would cause at λ = 1, if nothing held them. */
  readonly thermalLength: number = 0
  private readonly symmetric: boolean
  readonly blocks: readonly ElementBlock[]
  /** The terms of elements and joints, and those of loads and drives. */
  private readonly internal: readonly Term[]
  /** Those of the equations that have multipliers. */
  readonly constraining: readonly Term[]
  /** Those of the elements alone. */
  readonly ofBlocks: ReadonlyMap<ElementBlock, readonly Term[]>
  /** The loads and drives that have histories, and how those move the values. */
  readonly timed: readonly (NonNullable<LoadShare['timed']> & { readonly rate: Values })[]
  private readonly external: readonly Term[]
  private readonly terms: readonly Term[]
  /** The forces of fixed direction, each with the place of its factor among the values. */
  private readonly deadLoads: readonly (readonly [place: number, forces: Float64Array])[]
  /** The sum of the linear terms. */
  readonly constant: SparseMatrix
  /** By unknown. */
  private readonly pointMasses: readonly (readonly [number, number])[]
  private readonly hasConstant: boolean
  private readonly scatters: readonly Scatter[]
  readonly scatterOf: (connectivity: Connectivity) => Scatter
  private compact?: SparseMatrix
  private rotary?: readonly RateTerm[]
  private readonly rotaryMasses: readonly RateTerm[]

  /** Constraints that repeat each other are found at the values `start`. */
  constructor(discretization: Discretization, loading: Loading, start: Values) {
    const { blocks, dofs, constraints, cellLength, coupling } = discretization
    this.coupling = coupling
    this.size = dofs.count
    this.dofs = dofs
    this.blocks = blocks
    this.interactions = loading.interactions
    this.reach = Math.max(...boundsOf(discretization.mesh).flat().map(Math.abs))
    this.isActive = loading.clock !== undefined
    this.rotaryMasses = [...loading.rotaryMasses, ...(coupling?.inertia ?? [])]
    this.pointMasses = [...loading.masses].flatMap(([node, mass]) =>
      Array.from(discretization.motionOf([node]), (unknown) => [unknown, mass] as const),
    )
    const shares = loadShares(discretization, loading)
    const constraining = (this.constraining = shares.flatMap((share) => share.constraints))
    this.ofBlocks = new Map(
      blocks.map((block) => [block, [...block.terms, ...(block.cables?.termsUnder(loading.size) ?? [])]]),
    )
    const ofElements = [...this.ofBlocks.values()].flat()
    this.internal = [...ofElements, ...(coupling?.terms ?? []), ...constraining.filter((term) => !term.addLoadRate)]
    this.external = [
      ...shares.flatMap(({ loads }) => loads),
      ...blocks.flatMap((block) => block.loads ?? []),
      ...constraining.filter((term) => term.addLoadRate),
    ]
    const terms = (this.terms = [...this.internal, ...this.external])
    this.symmetric = terms.every((term) => term.symmetric)

    const scales = dofs.scales(cellLength)
    this.elimination = new Elimination(dofs, constraints, [...ofElements, ...constraining], scales, start, cellLength)
    this.dofMap = new DofMap(scales, this.elimination.free, this.elimination.dependents, dofs.weights(cellLength))
    const linearTerms = blocks.flatMap((block) => block.linearTerms ?? [])
    const pattern = this.dofMap.patternFor(dofs.nodal, [
      ...linearTerms,
      ...terms,
      ...loading.dashpots,
      ...this.rotaryMasses,
    ])
    prepareSolver(pattern)
    const scatterOf = (this.scatterOf = scatters(pattern))
    if (blocks.some((block) => block.pressure))
      this.pressure = new CondensedPressure(pattern, discretization, scatterOf, this.dofMap)
    this.timed = shares.flatMap(({ timed }) =>
      timed ? { ...timed, rate: this.elimination.rateOf(timed.members) } : [],
    )
    const deadLoad = (place: number, nodal: Float64Array, prescribed: Values): [number, Float64Array] => {
      const loads = new Float64Array(this.size)
      loads.set(nodal)
      balanceEnclosures((this.pressure ?? coupling)?.enclosures ?? [], prescribed, loads)
      return [place, loads]
    }
    this.deadLoads = [
      deadLoad(
        -2,
        shares[0].forces,
        this.timed.reduce<Values>((rest, { rate }) => addScaled(rest, -1, rate), this.elimination.rate.slice()),
      ),
      deadLoad(-1, loading.constant, this.elimination.withRatesReached(new Float64Array(start.length))),
      ...this.timed.map(({ unknown, forces, rate }) => deadLoad(unknown, forces, rate)),
    ]
    this.scatters = terms.map(scatterOf)
    this.hasConstant = linearTerms.length > 0
    this.constant = zeroMatrix(pattern, true)
    for (const term of linearTerms) term.eachMatrix(scatterOf(term).into(this.constant))
    this.conservative = this.isConservative(cellLength / 10)

    this.materials = blocks.flatMap((block) => block.materials ?? [])
    if (loading.heatings.length + loading.actuations.length === 0) return
    const rest = new Float64Array(start.length)
    this.thermalForces = [-2, -1].map((factor) => {
      const forces = new Float64Array(this.size)
      for (const term of ofElements) term.addLoadRate?.(rest.with(-1, 1), rest.with(factor, 1), forces)
      return norm(forces.map((force, i) => force * this.dofMap.weights[i]))
    })
    const strain = Math.max(0, ...this.materials.map(({ points }) => points.largestExpansion()))
    this.thermalLength = strain * cellLength * Math.sqrt(this.size)
  }

  /** `constant` without its zeros. */
  get linear(): SparseMatrix {
    return (this.compact ??= withoutZeros(this.constant))
  }

  get isLogarithmic(): boolean {
    return this.internal.some((term) => term.isLogarithmic)
  }

  expand(at: Values, order: number): TermSeries {
    const series = this.terms.map((term) => term.expand(at, order))
    return (term, forces) => series.forEach((push) => push(term, forces))
  }

  /** The same values, with the history that the materials have once this state is accepted. */
  commit(at: Values): Values {
    const after = at.slice()
    for (const term of this.internal) term.commit?.(at, after)
    return after
  }

  /** The loads' share of the residual, which is minus the loads. */
  loadTerms(at: Values, forces: Float64Array = new Float64Array(this.size)): Float64Array {
    this.deadLoadTerms(at, forces)
    for (const term of this.external) term.addForces(at, forces)
    return forces
  }

  /** The derivative of that share, when the load factors change as they do in `rate`. */
  loadRate(at: Values, rate: Values): Float64Array {
    const forces = this.deadLoadTerms(rate, new Float64Array(this.size))
    const perUnit = at.slice()
    perUnit.set(rate.subarray(-2), at.length - 2)
    for (const term of this.internal) term.addLoadRate?.(at, rate, forces)
    for (const term of this.external) {
      if (term.addLoadRate) term.addLoadRate(at, rate, forces)
      else term.addForces(perUnit, forces)
    }
    return forces
  }

  addInternalForces(at: Values, forces: Float64Array): Float64Array {
    if (this.hasConstant) addProduct(this.linear, at, forces)
    this.pressure?.addProduct(at, forces)
    this.interactions?.addForces(at, forces)
    for (const term of this.internal) term.addForces(at, forces)
    return forces
  }

  /** forces += the whole tangent times `change`, where `matrix` is its part on the nodal unknowns. */
  addProduct(matrix: SparseMatrix, change: Values, forces: Float64Array): void {
    addProduct(matrix, change, forces)
    this.pressure?.addProduct(change, forces)
  }

  tangent(at: Values): SparseMatrix {
    const lower = this.constant.lower.slice()
    const matrix = { pattern: this.constant.pattern, lower, upper: this.symmetric ? lower : lower.slice() }
    this.terms.forEach((term, k) => term.eachTangent(at, this.scatters[k].into(matrix)))
    return matrix
  }

  /** The inertia that depends on the state: that of rotations, and all that of a flow with moving walls. */
  get rotaryInertia(): readonly RateTerm[] {
    return (this.rotary ??= [...this.blocks.flatMap((block) => block.rotaryInertia?.() ?? []), ...this.rotaryMasses])
  }

  /** Adds `factor` times the mass matrix that these terms have at a state. */
  addRotaryMass(terms: readonly RateTerm[], at: Values, factor: number, matrix: SparseMatrix): SparseMatrix {
    const still = new Float64Array(at.length)
    // At rest, the only forces that a change makes are those of its acceleration.
    for (const term of terms)
      term
        .about({ values: at, velocity: still, acceleration: still }, [0, factor])
        .eachTangent(still, this.scatterOf(term).into(matrix))
    return matrix
  }

  /** Without the `rotaryInertia`. */
  mass(): SparseMatrix {
    const matrix = zeroMatrix(this.constant.pattern, true)
    if (this.coupling) return matrix
    for (const term of this.blocks.map((block) => block.inertia()))
      term.eachMatrix(new Scatter(matrix.pattern, term).into(matrix))
    for (const [unknown, mass] of this.pointMasses) matrix.lower[matrix.pattern.columnStart[unknown]] += mass
    return matrix
  }

  /** With the stiffness of the follower loads that `change` adds. */
  geometricStiffness(at: Values, change: Values): SparseMatrix {
    const matrix = zeroMatrix(this.constant.pattern, this.symmetric)
    const loaded = at.slice()
    loaded.set(change.subarray(-2), at.length - 2)
    this.terms.forEach((term, k) => {
      const take = this.scatters[k].into(matrix)
      if (k < this.internal.length || term.addLoadRate) term.eachGeometricStiffness?.(at, change, take)
      else term.eachTangent(loaded, take)
    })
    return matrix
  }

  /**
   * A follower pressure has a potential if its surface is closed or its rim is held. Its tangent is then symmetric on the
   * free unknowns at any state, such as one that is moved at random by about `wiggle`.
   */
  private isConservative(wiggle: number): boolean {
    if (this.symmetric || this.internal.some((term) => !term.symmetric)) return this.symmetric
    const { dofMap, size } = this
    const moved = Float64Array.from({ length: size }, (_, i) => wiggle * Math.sin(i * i))
    const at = dofMap.expand(moved, new Float64Array(this.dofs.valueCount))
    at.set([1, 2], at.length - 2)
    const matrix = zeroMatrix(this.constant.pattern, false)
    this.terms.forEach((term, k) => term.symmetric || term.eachTangent(at, this.scatters[k].into(matrix)))
    const { lower, upper, pattern } = dofMap.restrict(matrix, false)
    let [skew, largest] = [0, 0]
    for (let j = 0; j < pattern.size; j++) {
      for (let p = pattern.columnStart[j]; p < pattern.columnStart[j + 1]; p++) {
        largest = Math.max(largest, Math.abs(matrix.lower[p] * dofMap.scales[j] * dofMap.scales[pattern.rows[p]]))
        skew = Math.max(skew, Math.abs(lower[p] - upper[p]))
      }
    }
    return skew <= 1e-9 * largest
  }

  private deadLoadTerms(at: Values, forces: Float64Array): Float64Array {
    forces.fill(0)
    for (const [place, loads] of this.deadLoads) addScaled(forces, -(at.at(place) ?? 0), loads)
    return forces
  }
}
