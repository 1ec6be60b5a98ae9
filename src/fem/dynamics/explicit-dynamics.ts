import type { Factorization } from '../../linalg/linear-solver'
import { copyOf, diagonalOf, zeroMatrix } from '../../linalg/sparse'
import { addScaled } from '../../linalg/vector'
import type { Linearization } from '../../solve/problem'
import type { Motion } from '../../solve/time/dynamics'
import type { History } from '../../solve/time/history'
import type { Values } from '../assembly/term'
import type { Model } from '../model/model'
import { ModelError } from '../model/model-error'
import { lumpedMass } from './lumped-mass'
import { ModelDynamics } from './model-dynamics'

/** Factorises by the run's linear solver, and counts that. */
export type Factorize = (linearization: Pick<Linearization, 'factorize'>) => Factorization

const IMPLICIT = 'Take an implicit integrator.'

export function checkExplicit({ timeOrder, equations, discretization }: Model, source: string): void {
  if (timeOrder === 1)
    throw new ModelError(
      `The pressure of a flow acts at once, which no explicit method can follow. ${IMPLICIT}`,
      source,
    )
  const { origins } = discretization.constraints
  const [rigid] =
    [...equations.ofBlocks].find(([, terms]) =>
      terms.some(({ unknowns, width }) => origins.has(unknowns[width - 1])),
    ) ?? []
  if (rigid)
    throw new ModelError(
      `"${rigid.source}" cannot stretch, so its waves are too fast for an explicit method. ${IMPLICIT}`,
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
  private readonly multipliers: readonly number[]
  /** Given if it is constant. */
  private factors?: Factorization

  constructor(
    model: Model,
    lambda: History,
    private readonly factorize: Factorize,
  ) {
    super(model, lambda, lumpedMass(model))
    const { dofMap, elimination } = this.equations
    this.multipliers = [...model.discretization.constraints.origins.keys()]
    if (this.multipliers.length + elimination.dependents.size === 0)
      this.inverse = diagonalOf(this.mass).map(
        (mass, i) => mass * dofMap.diagonal[i] && 1 / (mass * dofMap.diagonal[i] ** 2),
      )
  }

  accelerate(
    { time, values: given, velocity: rates }: Omit<Motion, 'acceleration'>,
    instant: number,
    lag: number,
  ): Motion {
    const { equations, size, multipliers } = this
    const { dofMap } = equations
    // The model as it would have come here with no acceleration of its free unknowns.
    const [values, ...before] = [0, 1, 2].map((back) => {
      const earlier = addScaled(given.slice(), -back * instant, rates)
      for (const unknown of multipliers) earlier[unknown] = 0
      return this.prescribe(earlier, time - back * instant)
    })
    const slope = ([a, b, c]: readonly Float64Array[], i: number): number =>
      (3 * (a[i] - b[i]) - (b[i] - c[i])) / (2 * instant)
    const bend = ([a, b, c]: readonly Float64Array[], i: number): number => (a[i] - b[i] - (b[i] - c[i])) / instant ** 2
    const [velocity, acceleration] = this.prescribedRates(time, instant, rates)
    const past = before.map((each, k) => ({ time: time - (k + 1) * instant, values: each }))
    const { total } = this.step({ time, values, velocity, acceleration, slopes: [0, 0], past }).forcesAt(
      new Float64Array(values.length),
    )

    // The multipliers' rows are scaled down, so that the stiffness which comes with them adds no mass.
    const weight = instant ** 2 / 100
    const gaps = multipliers.length > 0 ? [values, ...before].map((each) => this.gapsAt(each)) : []
    for (const i of multipliers)
      total[i] = weight * (bend(gaps, i) + (2 * slope(gaps, i)) / lag + gaps[0][i] / lag ** 2)
    const solution = dofMap
      .reduce(total, new Float64Array(size + 1))
      .map((force, i) => -force * (this.inverse?.[i] ?? 1))
    if (!this.inverse) this.solve(values, weight, solution)
    dofMap.expand(solution, acceleration)
    for (const i of multipliers) [values[i], velocity[i], acceleration[i]] = [weight * acceleration[i], 0, 0]
    return { time, values, velocity, acceleration }
  }

  /** The velocity with its prescribed part, and the prescribed acceleration. */
  private prescribedRates(time: number, instant: number, velocity: Float64Array): Float64Array[] {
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

  private gapsAt(values: Values): Float64Array {
    const forces = new Float64Array(this.size)
    for (const term of this.equations.constraining) term.addForces(values, forces)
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
