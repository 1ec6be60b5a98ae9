import type { Factorization } from '../../linalg/linear-solver'
import { copyOf, diagonalOf, zeroMatrix, type SparseMatrix } from '../../linalg/sparse'
import { addScaled } from '../../linalg/vector'
import type { Linearization } from '../../solve/problem'
import type { Motion } from '../../solve/time/dynamics'
import type { History } from '../../solve/time/history'
import type { Term, Values } from '../assembly/term'
import type { Model } from '../model/model'
import { ModelError } from '../model/model-error'
import { lumpedMass } from './lumped-mass'
import { ModelDynamics } from './model-dynamics'

/** Factorises by the run's linear solver, and counts that. */
export type Factorize = (linearization: Pick<Linearization, 'factorize'>) => Factorization

/** The multipliers' rows are scaled down, so that the stiffness which comes with them adds no mass. */
const weightOf = (instant: number): number => instant ** 2 / 100

const IMPLICIT = 'Take an implicit integrator.'

/** The terms in which elements state constraints of their own. */
const rigidTerms = (terms: readonly Term[], { discretization }: Model): Term[] =>
  terms.filter(({ unknowns, width }) => discretization.constraints.origins.has(unknowns[width - 1]))

/** A method that `projects` its steps onto the constraints also takes rods that cannot stretch. */
export function checkExplicit(model: Model, source: string, projects: boolean = false): void {
  const { timeOrder, equations, loading } = model
  if (timeOrder === 1)
    throw new ModelError(
      `The pressure of a flow acts at once, which no explicit method can follow. ${IMPLICIT}`,
      source,
    )
  if (loading.masses.size === 0 && equations.blocks.every(({ mass }) => mass === 0))
    throw new ModelError(`Nothing in the model has mass, which an explicit method needs. ${IMPLICIT}`, source)
  const [rigid] = [...equations.ofBlocks].find(([, terms]) => rigidTerms(terms, model).length > 0) ?? []
  if (rigid && !projects)
    throw new ModelError(
      `"${rigid.source}" cannot stretch, so its waves are too fast for an explicit method. Take an implicit integrator, or integrator.projection.`,
      source,
    )
}

/**
 * A solid with lumped masses, for explicit methods. Constraints with multipliers, such as unit quaternions, hold for the
 * accelerations. Their drift is pulled back after Baumgarte (1972):
 *
 *     M q̈ + Gᵀ μ = −f,    g̈ + 2 ġ / lag + g / lag² = 0
 */
export class ExplicitDynamics extends ModelDynamics {
  /** Given if the reduced mass matrix is diagonal. */
  private readonly inverse?: Float64Array
  protected readonly multipliers: readonly number[]
  private readonly constraining: readonly Term[]
  /** Given if it is constant. */
  private factors?: Factorization

  constructor(
    model: Model,
    lambda: History,
    protected readonly factorize: Factorize,
    mass: SparseMatrix = lumpedMass(model),
  ) {
    super(model, lambda, mass)
    const { dofMap, elimination, constraining, ofBlocks } = this.equations
    this.constraining = [...constraining, ...rigidTerms([...ofBlocks.values()].flat(), model)]
    this.multipliers = [...model.discretization.constraints.origins.keys()]
    if (this.multipliers.length + elimination.dependents.size === 0)
      this.inverse = diagonalOf(this.mass).map(
        (mass, i) => mass * dofMap.diagonal[i] && 1 / (mass * dofMap.diagonal[i] ** 2),
      )
  }

  accelerate(motion: Omit<Motion, 'acceleration'>, instant: number, lag: number): Motion {
    const { time, values: given } = motion
    const rates =
      Number.isFinite(lag) || this.multipliers.length === 0 ? motion.velocity : this.allowed(motion, instant)
    const { equations, size, multipliers } = this
    const { dofMap } = equations
    const [values, ...before] = this.coasting({ time, values: given, velocity: rates }, instant)
    const [velocity, acceleration] = this.prescribedRates(time, instant, rates)
    const past = before.map((each, k) => ({ time: time - (k + 1) * instant, values: each }))
    const { total } = this.step({ time, values, velocity, acceleration, slopes: [0, 0], past }).forcesAt(
      new Float64Array(values.length),
    )

    const weight = weightOf(instant)
    const { gaps, slopes, bends } = this.gapRates({ time, values: given, velocity: rates }, instant, [
      values,
      ...before,
    ])
    multipliers.forEach((i, k) => (total[i] = weight * (bends[k] + (2 * slopes[k]) / lag + gaps[k] / lag ** 2)))
    const solution = dofMap
      .reduce(total, new Float64Array(size + 1))
      .map((force, i) => -force * (this.inverse?.[i] ?? 1))
    if (!this.inverse) this.solve(values, weight, solution)
    dofMap.expand(solution, acceleration)
    for (const i of multipliers) [values[i], velocity[i], acceleration[i]] = [weight * acceleration[i], 0, 0]
    return { time, values, velocity, acceleration }
  }

  /** The velocity after the impulse that takes away what the constraints forbid. No lag could do that smoothly. */
  private allowed(motion: Omit<Motion, 'acceleration'>, instant: number): Float64Array {
    const [{ multipliers }, { dofMap }, states] = [this, this.equations, this.coasting(motion, instant)]
    const [{ slopes }, impulses] = [this.gapRates(motion, instant, states), new Float64Array(this.size)]
    multipliers.forEach((i, k) => (impulses[i] = -weightOf(instant) * slopes[k]))
    const change = dofMap.reduce(impulses, new Float64Array(this.size + 1))
    this.solve(states[0], weightOf(instant), change)
    for (const i of multipliers) change[i] = 0
    return dofMap.expand(change, motion.velocity.slice())
  }

  /** The constraints' functions and their two derivatives while the model coasts, in the order of the multipliers. */
  protected gapRates(
    motion: Omit<Motion, 'acceleration'>,
    instant: number,
    states: readonly Values[] = this.coasting(motion, instant),
  ): Record<'gaps' | 'slopes' | 'bends', number[]> {
    const { multipliers } = this
    const [a, b, c] = multipliers.length > 0 ? states.map((each) => this.gapsAt(each)) : []
    return {
      gaps: multipliers.map((i) => a[i]),
      slopes: multipliers.map((i) => (3 * (a[i] - b[i]) - (b[i] - c[i])) / (2 * instant)),
      bends: multipliers.map((i) => (a[i] - b[i] - (b[i] - c[i])) / instant ** 2),
    }
  }

  /** The values now and two instants back, if the model had come here with no acceleration of its free unknowns. */
  private coasting({ time, values, velocity }: Omit<Motion, 'acceleration'>, instant: number): Values[] {
    return [0, 1, 2].map((back) => {
      const earlier = addScaled(values.slice(), -back * instant, velocity)
      for (const unknown of this.multipliers) earlier[unknown] = 0
      return this.prescribe(earlier, time - back * instant)
    })
  }

  /** The velocity with its prescribed part, and the prescribed acceleration. */
  protected prescribedRates(time: number, instant: number, velocity: Float64Array): Float64Array[] {
    const { dofMap } = this.equations
    const rates = [
      dofMap.expand(
        dofMap.diagonal.map((scale, i) => scale && velocity[i] / scale),
        new Float64Array(this.size),
      ),
      new Float64Array(this.size),
    ]
    this.histories.forEach(({ at }, k) => {
      const [a, b, c] = [0, 1, 2].map((back) => at(time - back * instant))
      addScaled(rates[0], (3 * (a - b) - (b - c)) / (2 * instant), this.rates[k].subarray(0, this.size))
      addScaled(rates[1], (a - b - (b - c)) / instant ** 2, this.rates[k].subarray(0, this.size))
    })
    return rates
  }

  protected gapsAt(values: Values): Float64Array {
    const forces = new Float64Array(this.size)
    for (const term of this.constraining) term.addForces(values, forces)
    return forces
  }

  private solve(values: Values, weight: number, b: Float64Array): void {
    const { equations } = this
    const factors =
      this.factors ??
      this.factorize({
        factorize: (solver) => {
          const joints = zeroMatrix(this.mass.pattern, true)
          for (const term of equations.constraining) term.eachTangent(values, equations.scatterOf(term).into(joints))
          const matrix = equations.addRotaryMass(equations.rotaryInertia, values, 1, copyOf(this.mass))
          addScaled(matrix.lower, weight, joints.lower)
          return solver.factorize(equations.dofMap.restrict(matrix, true))
        },
      })
    factors.solve(b)
    if (this.multipliers.length > 0) factors.release()
    else this.factors = factors
  }
}
