import type { Factorization } from '../../linalg/linear-solver'
import { addProduct } from '../../linalg/sparse'
import { addScaled } from '../../linalg/vector'
import type { State } from '../../solve/problem'
import type { Motion } from '../../solve/time/dynamics'
import type { History } from '../../solve/time/history'
import type { Values } from '../assembly/term'
import { quaternion } from '../frames/quaternion'
import type { Model } from '../model/model'
import { ExplicitDynamics, type Factorize } from './explicit-dynamics'
import { diagonalMass, lumpedMasses } from './lumped-mass'
import type { ModelStep } from './model-step'

/** This share of a discrete rod's twist inertia is left, so that the matrix stays regular if nothing holds its spin. */
const TRACE = 1e-11
/** As shares of a cell: the corrections after which a projection is done, and after which an equilibrium is. */
const [PROJECTED, SETTLED] = [1e-7, 1e-4]
/** A projection takes a new matrix after so many rounds, and gives up after so many. So does the search for equilibrium. */
const [STALE, MOST_ROUNDS] = [6, 30]

/**
 * A solid for the time step of Bergou et al. (2008). An explicit step is projected onto the constraints, in the metric
 * of the lumped masses. Unknowns without mass, and the twist of discrete rods, are then brought into equilibrium.
 *
 * One matrix serves for both. It is that of an implicit step of one `instant` ε, in which what has mass hardly moves:
 *
 *     [ M / ε² + K   Gᵀ ]
 *     [ G            0  ]
 *
 * The paper forms G at the end of the step, which drains energy. This G is from its start, as in SHAKE (Ryckaert,
 * Ciccotti and Berendsen 1977), and is taken anew only if the projection is slow.
 */
export class ProjectedDynamics extends ExplicitDynamics {
  private readonly cellLength: number
  /** The unknowns whose lumped mass is only a trace. */
  private readonly twists: readonly number[]
  private latestFactors?: Factorization

  constructor(model: Model, lambda: History, factorize: Factorize) {
    const masses = lumpedMasses(model)
    const twists = [...masses.keys()].filter((i) => model.equations.dofs.fieldOf(i) === quaternion.field)
    for (const i of twists) masses[i] *= TRACE
    super(model, lambda, factorize, diagonalMass(model, masses))
    this.cellLength = model.discretization.cellLength
    this.twists = twists
  }

  /**
   * In a step, which is a hundred instants long, the projection also corrects the velocity. An infinite `lag` says that
   * there was no step, and the velocity is then projected on its own.
   */
  override accelerate(given: Omit<Motion, 'acceleration'>, instant: number, lag: number): Motion {
    const [{ time }, { dofMap }, isStep] = [given, this.equations, Number.isFinite(lag)]
    const h = 100 * instant
    // Over longer intervals rounding matters less, but at a restart they would reach back across the jump.
    const interval = isStep ? h / 4 : instant
    const start = this.prescribe(given.values, time)
    const [rates, driven] = this.prescribedRates(time, interval, given.velocity)
    let [values, velocity] = [start, rates]
    const stepAt = (): ModelStep => {
      const past = [{ time: time - h, values: addScaled(values.slice(), -h, velocity) }]
      return this.step({ time, values, velocity, acceleration: driven, slopes: [1 / h, instant ** -2], past })
    }
    for (let round = 0; round < MOST_ROUNDS; round++) {
      const projected = this.projected(values, (at) => {
        values = at
        return this.refactorize(stepAt())
      })
      if (!projected) break
      values = projected
      if (isStep) velocity = this.withoutMultipliers(rates.map((rate, i) => rate + (values[i] - start[i]) / h))
      const step = stepAt()
      const factors = this.refactorize(step)
      if (!isStep) velocity = this.tangential(factors, { time, values, velocity }, interval)

      const { bends } = this.gapRates({ time, values, velocity }, interval)
      const curved = (forces: Float64Array): State => {
        this.multipliers.forEach((i, k) => (forces[i] = bends[k] * instant ** 2))
        return this.correction(factors, forces)
      }
      const correction = curved(step.forcesAt(new Float64Array(values.length)).total)
      const change = dofMap.expand(correction, new Float64Array(values.length))
      values = addScaled(values.slice(), 1, change)
      if (!(this.sizeOf(correction) <= SETTLED)) continue

      // Most of the change is ε² times the acceleration. What only restored an equilibrium has no inertia, and drops out.
      const accelerated = curved(this.inertiaOf(values, change, -(instant ** -2))).map((each) => each / instant ** 2)
      const acceleration = this.withoutMultipliers(dofMap.expand(accelerated, driven))
      if (isStep) velocity = this.withoutMultipliers(addScaled(velocity, 1 / h, change.subarray(0, this.size)))
      return { time, values, velocity, acceleration }
    }
    this.latestFactors?.release()
    this.latestFactors = undefined
    return { time, values: start, velocity: rates, acceleration: driven.fill(NaN) }
  }

  /** It is missing if the rounds do not converge. */
  private projected(start: Values, factorsAt: (values: Values) => Factorization): Values | undefined {
    if (this.multipliers.length === 0) return start
    const values = start.slice()
    for (let round = 1; round <= MOST_ROUNDS; round++) {
      const factors = (round < STALE && this.latestFactors) || factorsAt(values.slice())
      const [gaps, forces] = [this.gapsAt(values), new Float64Array(this.size)]
      for (const i of this.multipliers) forces[i] = gaps[i]
      const correction = this.withoutMultipliers(this.correction(factors, forces))
      this.equations.dofMap.expand(correction, values)
      const size = this.sizeOf(correction)
      if (!(size > PROJECTED)) return size >= 0 ? values : undefined
    }
    return undefined
  }

  /** The nearest velocity that the constraints allow. */
  private tangential(factors: Factorization, motion: Omit<Motion, 'acceleration'>, interval: number): Float64Array {
    const [{ slopes }, forces] = [this.gapRates(motion, interval), new Float64Array(this.size)]
    this.multipliers.forEach((i, k) => (forces[i] = slopes[k]))
    return this.withoutMultipliers(
      this.equations.dofMap.expand(this.correction(factors, forces), motion.velocity.slice()),
    )
  }

  /** `factor` times the mass matrix at these values, times a change. */
  private inertiaOf(values: Values, change: Values, factor: number): Float64Array {
    const [forces, still, moved] = [new Float64Array(this.size), new Float64Array(values.length), change.slice()]
    for (const i of this.twists) moved[i] = 0
    addProduct(this.compactMass, moved, forces)
    for (const term of this.equations.rotaryInertia)
      term.about({ values, velocity: still, acceleration: still }, [0, 1]).addProduct(still, change, forces)
    return forces.map((force) => factor * force)
  }

  /** What cancels these forces, in the solver's unknowns. */
  private correction(factors: Factorization, forces: Float64Array): State {
    const state = this.equations.dofMap.reduce(forces, new Float64Array(this.size + 1))
    factors.solve(state)
    return state.map((each) => -each)
  }

  private refactorize(step: ModelStep): Factorization {
    this.latestFactors?.release()
    return (this.latestFactors = this.factorize(step.linearize(new Float64Array(this.size + 1))))
  }

  /** The largest displacement of a correction, as a share of a cell. */
  private sizeOf(correction: State): number {
    return (
      this.withoutMultipliers(correction.slice()).reduce((most, each) => Math.max(most, Math.abs(each)), 0) /
      this.cellLength
    )
  }

  private withoutMultipliers(vector: Float64Array): Float64Array {
    for (const i of this.multipliers) vector[i] = 0
    return vector
  }
}
