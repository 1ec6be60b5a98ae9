import { repeatableRandom } from '../../linalg/random'
import type { Term, Values } from '../assembly/term'
import type { DofHandler } from '../dofs/dof-handler'
import { constraintForce } from '../dofs/fields'
import { combineForms, formOf, valueOf, type LinearForm } from '../dofs/linear-form'
import { ModelError } from '../model/model-error'
import type { ConstraintHandler, Origin, Row } from './handler'
import { RowReduction } from './row-reduction'

/** A remainder of this share of the terms that it came from is not rounding. */
const SIGNIFICANT = 1e-5

/** The derivative of a nonlinear equation at the start. */
interface LinearizedRow extends Row {
  readonly multiplier: number
}

/**
 * Solves a model's linear constraints for some of its unknowns. It also finds the equations that repeat others, as those
 * of a closed loop of hinges do. They are dropped, since their multipliers would make the tangent singular.
 */
export class Elimination {
  /** 0 for an unknown that is eliminated, and for the multiplier of an equation that was dropped. */
  readonly free: Uint8Array
  /** The change of each value per unit λ, while the free unknowns stand still. */
  readonly rate: Values
  /** How the eliminated unknowns change with the free ones. Those that do not change are left out. */
  readonly dependents = new Map<number, LinearForm>()
  /** The number of free multipliers. */
  readonly multipliers: number
  /** The unknowns at which the supports' reactions are found. */
  readonly supported: number[]
  /** Equations of wired joints that repeat those of other joints, whatever the supports are. */
  readonly redundant: readonly Origin[]
  /** The supports of one unknown each, which are most. They need no row reduction. */
  private readonly dirichlet = new Map<number, Row>()
  private readonly rows: Row[] = []
  private readonly reduction: RowReduction

  /** `terms` include all that have multipliers. */
  constructor(
    private readonly dofs: DofHandler,
    { rows, origins }: ConstraintHandler,
    terms: readonly Term[],
    private readonly scales: Float64Array,
    start: Values,
    cellLength: number,
  ) {
    this.free = new Uint8Array(dofs.count).fill(1)
    this.rate = new Float64Array(start.length)
    for (const row of rows) {
      const [[unknown, weight]] = row.form
      if (row.form.size > 1 || !row.origin.grounded || !this.free[unknown]) this.rows.push(row)
      else {
        this.dirichlet.set(unknown, row)
        this.free[unknown] = 0
        this.rate[unknown] = (row.value ?? 0) / weight
      }
    }

    const constraining = terms.filter(({ width, unknowns }) => origins.has(unknowns[width - 1]))
    const linearized = linearize(constraining, origins, start)
    this.reduction = new RowReduction([...this.rows, ...linearized], scales, this.free)
    this.refuseContradictions([...this.rows, ...linearized])
    const dropped = linearized.filter((_, k) => this.reduction.pivots[this.rows.length + k] < 0)
    if (dropped.some(({ multiplier }) => dofs.fieldOf(multiplier) === constraintForce))
      this.refuseLocking(linearized, constraining, start, cellLength)
    for (const { multiplier } of dropped) this.free[multiplier] = 0
    this.redundant = this.repeatedJoints([...this.rows, ...linearized])
    this.multipliers = linearized.length - dropped.length

    this.reduction.solve(
      this.rate,
      this.rows.map(({ value = 0 }) => value),
    )
    this.findDependents()
    const { pivots } = this.reduction
    this.supported = [
      ...this.dirichlet.keys(),
      ...this.rows.flatMap(({ origin }, k) => (origin.grounded && pivots[k] >= 0 ? pivots[k] : [])),
    ]
  }

  /** The share of `rate` that the drives of these sources give. */
  rateOf(sources: ReadonlySet<string>): Values {
    const rate = new Float64Array(this.rate.length)
    for (const [unknown, { origin }] of this.dirichlet)
      if (sources.has(origin.source)) rate[unknown] = this.rate[unknown]
    this.reduction.solve(
      rate,
      this.rows.map(({ origin, value = 0 }) => (sources.has(origin.source) ? value : 0)),
    )
    return rate
  }

  /** The values with every prescribed rate as the earlier stages left it. */
  withRatesReached(values: Values): Values {
    const reached = values.slice()
    const wanted = ({ form, reached }: Row): number => reached ?? valueOf(form, values)
    for (const [unknown, row] of this.dirichlet)
      if (row.reached !== undefined) reached[unknown] = row.reached / (row.form.get(unknown) ?? 1)
    if (this.rows.some((row) => row.reached !== undefined)) this.reduction.solve(reached, this.rows.map(wanted))
    return reached
  }

  /** Takes the forces of the joints out of those that the elements and loads leave over. The reactions remain. */
  removeJointForces(forces: Float64Array): Float64Array {
    if (this.rows.every(({ origin }) => origin.grounded)) return forces
    const multipliers = this.reduction.multipliers(forces, this.rows.length)
    this.rows.forEach(({ form, origin }, k) => {
      if (!origin.grounded) for (const [unknown, weight] of form) forces[unknown] -= multipliers[k] * weight
    })
    return forces
  }

  private findDependents(): void {
    const { dependents, free, reduction } = this
    for (let k = this.rows.length - 1; k >= 0; k--) {
      const [row, pivot] = [reduction.rows[k], reduction.pivots[k]]
      if (pivot < 0) continue
      const others = [...row].filter(([unknown]) => unknown !== pivot && (free[unknown] || dependents.has(unknown)))
      const form = combineForms(
        others.map(([, weight]) => -weight / (row.get(pivot) ?? 1)),
        others.map(([unknown]) => dependents.get(unknown) ?? formOf(unknown)),
      )
      free[pivot] = 0
      if (form.size > 0) dependents.set(pivot, form)
    }
  }

  private repeatedJoints(rows: readonly Row[]): Origin[] {
    if (!rows.some(({ origin }, k) => origin.isJoint && this.reduction.pivots[k] < 0)) return []
    const inner = rows.filter(({ origin }) => !origin.grounded)
    const { pivots } = new RowReduction(inner, this.scales, new Uint8Array(this.free.length).fill(1))
    return inner.flatMap(({ origin }, k) => (origin.isJoint && pivots[k] < 0 ? origin : []))
  }

  /** An equation that repeats others must also agree with them as λ grows. */
  private refuseContradictions(rows: readonly Row[]): void {
    const { reduction, rate, scales } = this
    const values = rows.map(({ value = 0 }) => value)
    const [reduced, bounds] = [reduction.reduce(values), reduction.reduce(values, true)]
    const fastest = scales.reduce((most, scale, i) => Math.max(most, Math.abs(rate[i]) / scale), 0)
    rows.forEach(({ origin }, k) => {
      if (reduction.pivots[k] >= 0) return
      const miss = reduced[k] - valueOf(reduction.rows[k], rate)
      if (Math.abs(miss) <= SIGNIFICANT * (bounds[k] + fastest * reduction.sizes[k])) return
      throw this.faultAt(
        origin,
        'cannot follow the prescribed motion, since other supports and joints hold the same place. Release one of them.',
      )
    })
  }

  /**
   * Equations between positions may repeat each other in the starting shape alone, as along a straight chain between two
   * pins. Such a model has no equilibrium under a load across the chain. It shows in the second order of a random motion.
   */
  private refuseLocking(
    linearized: readonly LinearizedRow[],
    terms: readonly Term[],
    start: Values,
    size: number,
  ): void {
    const { reduction, scales, free, dofs } = this
    const random = repeatableRandom()
    const motion = start.map((_, i) =>
      free[i] && !dofs.fieldOf(i)?.isMultiplier ? size * scales[i] * (random() - 0.5) : 0,
    )
    reduction.solve(
      motion,
      reduction.rows.map(() => 0),
    )
    const forces = new Float64Array(dofs.count)
    for (const term of terms) term.expand?.(start, 2)(motion, forces)
    const second = [...this.rows.map(() => 0), ...linearized.map(({ multiplier }) => forces[multiplier])]
    const [reduced, bounds] = [reduction.reduce(second), reduction.reduce(second, true)]
    linearized.forEach(({ origin, multiplier }, number) => {
      const k = this.rows.length + number
      if (reduction.pivots[k] >= 0 || dofs.fieldOf(multiplier) !== constraintForce) return
      if (Math.abs(reduced[k]) <= SIGNIFICANT * (bounds[k] + size * reduction.sizes[k])) return
      throw this.faultAt(
        origin,
        'is rigid and held taut, so nothing decides the force along it. Let one end slide, or use a member that can stretch. Hold or move a rigid body at its own node.',
      )
    })
  }

  private faultAt({ source, node }: Origin, fault: string): ModelError {
    return new ModelError(`"${source}" at ${this.dofs.placeOf(node)} ${fault}`, source)
  }
}

/** The multipliers' rows of the terms' tangents. */
function linearize(terms: readonly Term[], origins: ReadonlyMap<number, Origin>, start: Values): LinearizedRow[] {
  const rows: LinearizedRow[] = []
  const [perLoad, loadRate] = [start.map((_, i) => Number(i === start.length - 2)), new Float64Array(start.length)]
  for (const term of terms) {
    const { width, unknowns } = term
    term.addLoadRate?.(start, perLoad, loadRate)
    term.eachTangent(start, (element, matrix) => {
      const own = unknowns.subarray(element * width, (element + 1) * width)
      own.forEach((multiplier, i) => {
        const origin = origins.get(multiplier)
        if (!origin) return
        const form = new Map<number, number>()
        own.forEach((unknown, j) => matrix[i * width + j] !== 0 && form.set(unknown, matrix[i * width + j]))
        rows.push({ form, value: -loadRate[multiplier], origin, multiplier })
      })
    })
  }
  return rows
}
