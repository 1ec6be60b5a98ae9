import { addProduct, type SparseMatrix } from '../../linalg/sparse'
import { addScaled } from '../../linalg/vector'
import type { Expansion, Linearization, State } from '../../solve/problem'
import type { Guess, Motion, TimeStep } from '../../solve/time/dynamics'
import type { Equations } from '../assembly/equations'
import { factorized, roundoffOf } from '../assembly/linearization'
import type { RateTerm } from '../assembly/rate-term'
import type { TapedTerm } from '../assembly/taped-term'
import type { Values } from '../assembly/term'
import type { StepInteractions } from '../interactions/interactions'
import type { RayleighDamping, StepDamping } from './damping'

/** What the steps of one motion share. */
export interface Moving {
  readonly equations: Equations
  readonly order: 1 | 2
  readonly mass: SparseMatrix
  /** The same without its zeros. */
  readonly compactMass: SparseMatrix
  /** Of a flow: the mean ratio of a cell's inertia to its viscosity. */
  readonly diffusionTime: number
  readonly dashpots: readonly RateTerm[]
  readonly damping?: RayleighDamping
  readonly duration: number
  /** That of the latest tangent. */
  roundoff(values: Values): number
  /** The same of the mass matrix. */
  readonly inertiaRoundoff: (rates: Float64Array) => number
  /** The largest size that each unknown has had. After a full turn the displacements are small again, but their errors are not. */
  readonly reach: Float64Array
  /** Those of the latest step. */
  latest?: { readonly motion: Motion; readonly forces: Forces }
}

/** The summands of the equation of motion, on all unknowns. */
export interface Forces {
  /** Minus the loads. */
  readonly loads: Float64Array
  readonly internal: Float64Array
  readonly inertia: Float64Array
  readonly damping: Float64Array
  /** Their sum, which is zero but for the forces of supports and joints. */
  readonly total: Float64Array
}

/** A model's equation of motion at the end of one implicit step. */
export class ModelStep implements TimeStep {
  readonly size: number
  readonly conservative: boolean
  private readonly equations: Equations
  private readonly reach: Float64Array
  private readonly damping?: StepDamping
  private readonly interactions?: StepInteractions
  private readonly rotary: readonly TapedTerm[]
  private readonly dashpots: readonly TapedTerm[]
  /** An accelerator may return to an iterate. */
  private readonly evaluated = new WeakMap<State, NonNullable<Moving['latest']>>()

  constructor(
    private readonly moving: Moving,
    private readonly guess: Guess,
  ) {
    const equations = (this.equations = moving.equations)
    this.size = equations.size
    this.reach = moving.reach.map((size, i) => Math.max(size, Math.abs(guess.values[i])))
    this.damping = moving.damping?.within(guess)
    ;[this.rotary, this.dashpots] = [equations.rotaryInertia, moving.dashpots].map((terms) =>
      terms.map((term) => term.about(guess, guess.slopes)),
    )
    this.interactions = equations.interactions?.within(guess, moving.duration)
    this.conservative = equations.conservative && this.rateTerms.length === 0 && !this.interactions
  }

  describe(unknown: number): string {
    return this.equations.dofs.describe(unknown)
  }

  roundoff(): number {
    const [{ moving }, { velocity, acceleration }] = [this, this.guess]
    // In free flight the inertia of the guess, which the iteration must cancel, is the only force there is.
    const ofGuess = moving.inertiaRoundoff(moving.order === 2 ? acceleration : velocity)
    return moving.roundoff(this.reach) * (1 + (this.damping?.noise ?? 0)) + ofGuess
  }

  motionAt(state: State): Motion {
    if (!this.evaluated.has(state)) this.residual(state, new Float64Array(state.length))
    this.moving.latest = this.evaluated.get(state)
    return this.moving.latest?.motion ?? this.guess
  }

  forcesAt(change: Values, motion: Motion = this.moved(change)): Forces {
    const [{ equations, size }, { compactMass: mass, order }] = [this, this.moving]
    const [internal, inertia, damping] = [0, 1, 2].map(() => new Float64Array(size))
    const loads = equations.loadTerms(motion.values)
    equations.addInternalForces(motion.values, internal)
    addProduct(mass, order === 2 ? motion.acceleration : motion.velocity, inertia)
    for (const term of this.rotary) term.addForces(change, inertia)
    this.damping?.addViscous(motion.velocity, damping)
    this.damping?.addStressed(motion.values, internal)
    for (const term of this.dashpots) term.addForces(change, damping)
    this.interactions?.addForces(motion, damping)
    const total = new Float64Array(size)
    for (let i = 0; i < size; i++) total[i] = loads[i] + internal[i] + inertia[i] + damping[i]
    return { loads, internal, inertia, damping, total }
  }

  residual(at: State, out: Float64Array): number {
    const { dofMap, elimination, thermalForces } = this.equations
    const change = this.changeOf(at)
    const motion = this.moved(change)
    const forces = this.forcesAt(change, motion)
    this.evaluated.set(at, { motion, forces })
    const [{ loads, inertia, damping, total }, { weights: scales }] = [forces, dofMap]
    dofMap.reduce(total, out.fill(0))
    let squares = thermalForces.reduce(
      (sum, force, k) => sum + (force * motion.values[motion.values.length - 2 + k]) ** 2,
      0,
    )
    for (let i = 0; i < this.size; i++) squares += scales[i] ** 2 * (loads[i] ** 2 + inertia[i] ** 2 + damping[i] ** 2)
    for (const i of elimination.supported) squares += (scales[i] * total[i]) ** 2
    return Math.sqrt(squares)
  }

  linearize(at: State): Linearization {
    const [{ equations, moving, size }, { slopes }] = [this, this.guess]
    const change = this.changeOf(at)
    const motion = this.moved(change)
    const [{ values }, couplings] = [motion, this.interactions?.tangentAt(motion)]
    const [stiffness, damping] = [equations.tangent(values), this.damping?.tangentAt(values)]
    const { pattern, lower } = stiffness
    const isSymmetric = stiffness.upper === lower && this.rateTerms.length === 0
    const matrix = { pattern, lower, upper: isSymmetric || stiffness.upper !== lower ? stiffness.upper : lower.slice() }
    // Inertia is formed from the change alone, so the size of the values adds no rounding error to it.
    const [ofElements, ofGaps] = [
      roundoffOf(stiffness, equations.dofMap.weights),
      couplings?.roundoff(equations.reach) ?? 0,
    ]
    moving.roundoff = (reach) => ofElements(reach) + ofGaps
    for (const entries of new Set([lower, matrix.upper])) {
      addScaled(entries, slopes[moving.order - 1], moving.mass.lower)
      if (damping) addScaled(entries, 1, damping)
    }
    for (const term of this.rateTerms) term.eachTangent(change, equations.scatterOf(term).into(matrix))

    const product = (increment: State, out: Float64Array): void => {
      const [forces, moved] = [new Float64Array(size), this.changeOf(increment)]
      equations.addProduct(matrix, moved, forces)
      couplings?.addProduct(moved, forces)
      equations.dofMap.reduce(forces, out)
    }
    const options = { symmetric: this.conservative, stiffening: equations.pressure && this.stiffening(), couplings }
    return {
      loadRate: new Float64Array(size + 1),
      firstMultiplier: equations.pressure && pattern.size,
      addProduct: product,
      factorize: (solver) => factorized(equations, solver, matrix, options, product),
      roundoff: () => this.roundoff(),
    }
  }

  expandFrozen(at: State, order: number): Expansion {
    const change = this.changeOf(at)
    const series = [
      this.equations.expand(this.moved(change).values, order),
      ...this.rateTerms.map((term) => term.expand(change, order)),
    ]
    return {
      push: (term) => {
        const [next, forces] = [this.changeOf(term), new Float64Array(this.size)]
        for (const push of series) push(next, forces)
        return this.equations.dofMap.reduce(forces, new Float64Array(this.size + 1))
      },
    }
  }

  private get rateTerms(): TapedTerm[] {
    return [...this.rotary, ...this.dashpots]
  }

  private changeOf(state: State): Values {
    return this.equations.dofMap.expand(state, new Float64Array(this.guess.values.length))
  }

  private moved(change: Values): Motion {
    const [{ time, values, velocity, acceleration, slopes }, own] = [this.guess, change.subarray(0, this.size)]
    return {
      time,
      values: addScaled(values.slice(), 1, own),
      velocity: addScaled(velocity.slice(), slopes[0], own),
      acceleration: addScaled(acceleration.slice(), slopes[1], own),
    }
  }

  /**
   * A pressure must move all the fluid between the walls, and not only that of its own cell. So its penalty grows with
   * the ratio of inertia to viscosity in a cell, times the number of cells across the model.
   */
  private stiffening(): number {
    return 1 + this.guess.slopes[0] * this.moving.diffusionTime * Math.sqrt(this.size)
  }
}
