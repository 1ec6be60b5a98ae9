import { recipes, type Recipe } from '../../autodiff/recipe'
import type { Slots } from '../../autodiff/tape'
import type { Field } from '../dofs/fields'
import type { LinearForm } from '../dofs/linear-form'
import { Quaternions } from '../frames/quaternions'

/** Every support, drive and joint is a list of these. */
export type Equation = LinearEquation | NonlinearEquations

/** The form changes by λ `value`. */
export interface LinearEquation {
  readonly form: LinearForm
  readonly value?: number
  /** If the form is of a rate: its value at λ = 0. */
  readonly reached?: number
}

/** g(operands, λ) = 0, for the one or more functions g of a recipe. */
export interface NonlinearEquations {
  /** From `equationRecipes`. */
  readonly recipe: Recipe
  /** What the tape's unknowns and constants stand for, in the order in which it declared them. */
  readonly operands: readonly LinearForm[]
  readonly constants?: readonly number[]
  /** `constraintForce` if g is a length, and `constraintMoment` if it is an angle. */
  readonly multiplier: Field
  /** Roughly the stiffness of the elements against g. */
  readonly stiffness: number
}

/**
 * Makes the recipes of constraints from a statement of their functions g. Each g adds μ g + ½ k g² to the energy, with a
 * multiplier μ. The square is zero at a solution, so it changes no result. It gives the tangent a diagonal to scale by.
 */
export const equationRecipes = <Variant extends readonly unknown[]>(
  state: (tape: Quaternions, ...variant: Variant) => Slots,
): ((...variant: Variant) => Recipe) =>
  recipes((...variant: Variant) => {
    const tape = new Quaternions()
    const gaps = state(tape, ...variant)
    const driven = tape.ancestors(gaps, false).includes(tape.factors[0])
    const [multipliers, [stiffness]] = [tape.unknown(gaps.length), tape.constant(1)]
    const stresses = tape.mix([1, multipliers], [1, tape.times(stiffness, gaps)])
    const forces = tape.work([...gaps, ...multipliers], [...stresses, ...gaps])
    return { tape, forces, stresses, symmetric: true, driven }
  })
