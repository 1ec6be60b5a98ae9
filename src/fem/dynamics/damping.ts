import { addProduct, zeroMatrix, type SparseMatrix } from '../../linalg/sparse'
import { addCombination, scale } from '../../linalg/vector'
import type { Guess, Motion } from '../../solve/time/dynamics'
import type { Equations } from '../assembly/equations'
import type { RateTerm } from '../assembly/rate-term'
import { LAW_MODES, type Conjugates, type MatrixSink, type Term, type Values } from '../assembly/term'
import type { Discretization } from '../model/discretization'
import type { Damping } from '../model/loading'

/** Rayleigh's damping within one step. */
export interface StepDamping {
  /** The rounding errors of the stresses grow by this share in their rates. */
  readonly noise: number
  /** The part that is a matrix times the velocity. */
  addViscous(velocity: Float64Array, forces: Float64Array): void
  /** The part that comes from the rates of the stresses. */
  addStressed(values: Values, forces: Float64Array): void
  /** Of both, by the unknowns. It leaves out the stiffness that the damping stresses give, as any stress does. */
  tangentAt(values: Values): Float64Array
}

type Instant = Pick<Motion, 'time' | 'values'>

/**
 * C = α M + β K. Where K changes with the shape, its part is β times the rate of the elastic stresses, taken as their
 * backward difference. So a rigid rotation is not braked, however stiff the body and however long the step.
 */
export class RayleighDamping {
  private readonly constant: SparseMatrix
  private readonly stressed: (readonly [Term, number])[] = []
  private readonly rotary: (readonly [RateTerm[], number])[] = []
  /** They have no rate to damp. */
  private readonly multipliers: readonly number[]
  private readonly known = new WeakMap<Values, readonly (Conjugates | undefined)[]>()

  constructor(
    private readonly equations: Equations,
    discretization: Discretization,
    dampings: readonly Damping[],
  ) {
    const { pattern, lower } = (this.constant = zeroMatrix(equations.constant.pattern, true))
    this.multipliers = [...discretization.constraints.origins.keys()]
    for (const { mass, stiffness, blocks, pointMasses } of dampings) {
      for (const [node, size] of pointMasses)
        for (const unknown of discretization.motionOf([node])) lower[pattern.columnStart[unknown]] += mass * size
      for (const block of blocks) {
        const inertia = block.inertia()
        inertia.eachMatrix(this.into(this.constant, inertia, mass))
        for (const term of block.linearTerms ?? []) term.eachMatrix(this.into(this.constant, term, stiffness))
        if (stiffness > 0)
          this.stressed.push(...(equations.ofBlocks.get(block) ?? []).map((term) => [term, stiffness] as const))
        if (mass > 0 && block.rotaryInertia) this.rotary.push([block.rotaryInertia(), mass])
      }
    }
  }

  within(guess: Guess): StepDamping {
    const viscous = this.rotary.length > 0 ? this.scaled(this.constant, 1) : this.constant
    for (const [terms, factor] of this.rotary) this.equations.addRotaryMass(terms, guess.values, factor, viscous)
    const [slope, ...weights] = backwardWeights(guess.time, guess.past)
    return {
      noise: slope * Math.max(0, ...this.stressed.map(([, factor]) => factor)),
      addViscous: (velocity, forces) => addProduct(viscous, velocity, forces),
      addStressed: (values, forces) => {
        const states = [values, ...guess.past.map((each) => each.values)].map((each) => this.statesAt(each))
        const spared = this.multipliers.map((unknown) => forces[unknown])
        this.stressed.forEach(([term, factor], k) => {
          const stresses = states.flatMap((all) => all[k]?.stresses ?? [])
          const shares = [slope, ...weights].map((weight) => factor * weight)
          if (stresses.length > 0)
            term.addStressForces?.(
              values,
              addCombination(new Float64Array(stresses[0].length), shares, stresses),
              forces,
            )
        })
        this.multipliers.forEach((unknown, k) => (forces[unknown] = spared[k]))
      },
      tangentAt: (values) => {
        const [matrix, elastic] = [this.scaled(viscous, guess.slopes[0]), this.elastic(values)]
        for (const [term, factor] of this.stressed)
          term.eachMaterialStiffness?.(elastic, this.into(matrix, term, factor * slope))
        return matrix.lower
      },
    }
  }

  /** The energy that the rates of the stresses take in a step. */
  lossBetween(from: Instant, to: Instant): number {
    const [before, after] = [from, to].map(({ values }) => this.statesAt(values))
    return this.stressed.reduce((sum, [, factor], k) => {
      const [a, b] = [before[k], after[k]]
      const work =
        a && b
          ? b.stresses.reduce((all, stress, i) => all + (stress - a.stresses[i]) * (b.strains[i] - a.strains[i]), 0)
          : 0
      return sum + (factor * work) / (to.time - from.time)
    }, 0)
  }

  private statesAt(values: Values): readonly (Conjugates | undefined)[] {
    const states = this.known.get(values) ?? this.stressed.map(([term]) => term.conjugatesAt?.(this.elastic(values)))
    this.known.set(values, states)
    return states
  }

  /** Without yielding, and without the forces of constraints. */
  private elastic(values: Values): Values {
    const copy = values.slice()
    for (const unknown of this.multipliers) copy[unknown] = 0
    if (values.length > this.equations.size + 2) copy[this.equations.size] = LAW_MODES.elastic
    return copy
  }

  private scaled({ pattern, lower }: SparseMatrix, factor: number): SparseMatrix {
    const entries = scale(lower.slice(), factor)
    return { pattern, lower: entries, upper: entries }
  }

  private into(matrix: SparseMatrix, term: Pick<Term, 'width' | 'unknowns'>, factor: number): MatrixSink {
    const [add, { width, unknowns }, scaled] = [
      this.equations.scatterOf(term).into(matrix),
      term,
      new Float64Array(term.width ** 2),
    ]
    const moves = Array.from({ length: width }, (_, i) =>
      Number(!this.equations.dofs.fieldOf(unknowns[i]).isMultiplier),
    )
    return (element, own) => {
      for (let i = 0; i < width; i++)
        for (let j = 0; j <= i; j++) scaled[i * width + j] = factor * moves[i] * moves[j] * own[i * width + j]
      add(element, scaled)
    }
  }
}

/** The slope at `time` of the polynomial through it and the `past`, as weights on the values at each. */
function backwardWeights(time: number, past: readonly Instant[]): number[] {
  const weights = past.map((own) =>
    past.reduce(
      (weight, other) => (other === own ? weight : (weight * (time - other.time)) / (own.time - other.time)),
      1 / (own.time - time),
    ),
  )
  return [-weights.reduce((sum, weight) => sum + weight, 0), ...weights]
}
