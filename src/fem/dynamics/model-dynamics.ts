import { addScaled } from '../../linalg/vector'
import { copyOf, diagonalOf, withoutZeros, type SparseMatrix } from '../../linalg/sparse'
import { sizeOf } from '../../mesh/mesh'
import type { Guess, Inspection, Motion } from '../../solve/time/dynamics'
import type { History } from '../../solve/time/history'
import type { Advance } from '../../solve/time/integrator'
import { levelPressure } from '../assembly/enclosure'
import type { Equations } from '../assembly/equations'
import { roundoffOf } from '../assembly/linearization'
import type { RateTerm } from '../assembly/rate-term'
import type { Values } from '../assembly/term'
import type { Model } from '../model/model'
import type { Diagnostic } from '../model/model-error'
import { watchSelfContact } from '../model/self-contact'
import type { StateView } from '../output/reader'
import { RayleighDamping } from './damping'
import { EnergyLedger } from './energy-ledger'
import { ModelStep, type Forces, type Moving } from './model-step'
import type { Energies, Movable } from './movable'

/** What an error in the energy of a contact counts beside one in the motion. An impact then takes about twenty steps. */
const ENERGY_WEIGHT = 0.05

/** A model of elements in motion. `lambda` multiplies the scaled loads and drives that have no history of their own. */
export class ModelDynamics implements Movable, Moving {
  readonly equations: Equations
  readonly order: 1 | 2
  readonly size: number
  readonly histories: readonly History[]
  readonly extent: number
  readonly cellSpeed?: number
  readonly compactMass: SparseMatrix
  readonly diffusionTime: number
  readonly dashpots: readonly RateTerm[]
  roundoff: Moving['roundoff']
  readonly inertiaRoundoff: Moving['inertiaRoundoff']
  latest: Moving['latest']
  duration = 1
  readonly isMassless: boolean
  readonly reach: Float64Array
  /** How each history moves the values. */
  protected readonly rates: readonly Values[]
  /** The diagonal of the whole mass matrix. */
  private readonly weights: Float64Array
  readonly damping?: RayleighDamping
  private readonly ledger: EnergyLedger
  private watch: ReturnType<typeof watchSelfContact>

  constructor(
    private readonly model: Model,
    lambda: History,
    readonly mass: SparseMatrix = model.equations.mass(),
  ) {
    const { equations, discretization, loading, problem } = model
    const { timed, dofMap } = (this.equations = equations)
    this.order = model.timeOrder
    this.size = equations.size
    this.reach = new Float64Array(this.size)
    // A law for large strains starts from I + 2E, so it rounds as if the body had moved, however slight its load is.
    for (const { isContinuum, largestStrain, nodes } of this.order === 2 ? discretization.blocks : [])
      if (isContinuum && largestStrain === undefined)
        for (const unknown of discretization.motionOf([...nodes]))
          this.reach[unknown] = sizeOf(discretization.mesh) / 10
    this.histories = [lambda, ...timed.map(({ history }) => history)]
    this.rates = [
      timed.reduce<Values>((rest, { rate }) => addScaled(rest, -1, rate), problem.path.rate.slice()),
      ...timed.map(({ rate }) => rate),
    ]
    this.compactMass = withoutZeros(mass)
    const logarithms = diagonalOf(equations.constant)
      .map((viscous, i) => Math.log(mass.lower[mass.pattern.columnStart[i]] / viscous))
      .filter(Number.isFinite)
    this.diffusionTime = Math.exp(logarithms.reduce((sum, each) => sum + each, 0) / logarithms.length)
    this.dashpots = loading.dashpots
    if (loading.dampings.length > 0)
      this.damping = new RayleighDamping(
        equations,
        discretization,
        loading.dampings.map((make) => make()),
      )
    this.roundoff = roundoffOf(equations.tangent(problem.path.offset), dofMap.weights)
    const whole = equations.addRotaryMass(equations.rotaryInertia, problem.path.offset, 1, copyOf(mass))
    this.inertiaRoundoff = roundoffOf(whole, dofMap.weights)
    this.ledger = new EnergyLedger(this, [...loading.foundations, ...loading.springs])

    this.weights = equations.coupling?.masses()[0] ?? diagonalOf(whole)
    // Without inertia, every node counts alike.
    this.isMassless = !this.weights.some(Boolean)
    if (this.isMassless) for (const unknown of discretization.motionOf(discretization.active)) this.weights[unknown] = 1
    this.watch = watchSelfContact(discretization, loading)
    const everywhere = new Float64Array(this.size)
    for (const node of discretization.active)
      everywhere[discretization.dofs.find(discretization.physics.motion, node)] = sizeOf(discretization.mesh) / 2
    this.extent = this.order === 2 ? this.distance(everywhere) : Infinity
    const nodesAcross = discretization.active.length ** (1 / discretization.dimension)
    if (this.order === 1) this.cellSpeed = (4 * this.distance(everywhere)) / nodesAcross
  }

  distance(values: Float64Array, from?: Float64Array): number {
    let squares = 0
    for (let i = 0; i < this.weights.length; i++) squares += this.weights[i] * (values[i] - (from ? from[i] : 0)) ** 2
    return Math.sqrt(squares)
  }

  prescribe(values: Values, time: number): Values {
    const [{ offset }, { dofMap }, { size }] = [this.model.problem.path, this.equations, this]
    const prescribed = values.slice()
    prescribed.set(offset.subarray(0, size))
    prescribed.set(offset.subarray(-2), values.length - 2)
    this.histories.forEach(({ at }, k) => addScaled(prescribed, at(time), this.rates[k]))
    const free = dofMap.diagonal.map((scale, i) => scale && (values[i] - offset[i]) / scale)
    dofMap.expand(free, prescribed)
    // Rounding must not move them, since a short step would read that as a velocity.
    for (let i = 0; i < size; i++) if (dofMap.free[i]) prescribed[i] = values[i]
    const { clock } = this.model.loading
    if (clock !== undefined) prescribed[clock] = time
    // No equation decides this level, so an extrapolation would let it drift.
    for (const enclosure of this.equations.pressure?.enclosures ?? []) levelPressure(enclosure, prescribed)
    return prescribed
  }

  step(guess: Guess): ModelStep {
    return new ModelStep(this, guess)
  }

  fold(values: Values, share: number): string | undefined {
    return this.equations.coupling?.fold(values, share)
  }

  inspect({ values: from }: Motion, { values: to }: Motion): Inspection | undefined {
    const { interactions } = this.equations
    if (!interactions?.hasContact) return undefined
    const failure = interactions.obstruction(from, to)
    const scale = Math.max(this.ledger.largest, interactions.energyAt(to))
    return { failure, error: (ENERGY_WEIGHT * interactions.energyError(from, to)) / scale || 0 }
  }

  commit(values: Values): Values {
    for (let i = 0; i < this.size; i++) this.reach[i] = Math.max(this.reach[i], Math.abs(values[i]))
    return values.length > this.size + 2 ? this.equations.commit(values) : values
  }

  launch(values: Values): Float64Array {
    const velocity = new Float64Array(this.size)
    for (const launch of this.model.loading.launches) launch(values, velocity)
    return velocity
  }

  viewOf(motion: Motion): StateView {
    const view = this.model.viewOfValues(motion.values, false, () => this.forcesOn(motion).total.slice())
    return { ...view, rates: this.ratesOf(motion) }
  }

  ratesOf({ velocity, acceleration }: Motion): Float64Array[] {
    return [velocity, this.equations.coupling?.accelerations(velocity) ?? acceleration]
  }

  diagnose(view: StateView): Diagnostic[] {
    const crossing = this.watch?.(view.values)
    if (crossing) this.watch = undefined
    return [...this.model.diagnoseView(view, 'In the motion'), ...(crossing ? [crossing] : [])]
  }

  account(advance: Advance): Energies | undefined {
    return this.equations.coupling ? undefined : this.ledger.add(advance, this.forcesOn(advance.motion))
  }

  private forcesOn(motion: Motion): Forces {
    if (this.latest?.motion !== motion)
      this.latest = {
        motion,
        forces: this.step({ ...motion, slopes: [0, 0], past: [] }).forcesAt(
          new Float64Array(motion.values.length),
          motion,
        ),
      }
    return this.latest.forces
  }
}
