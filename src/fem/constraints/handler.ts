import type { Recipe } from '../../autodiff/recipe'
import { TapedTerm, type Instance } from '../assembly/taped-term'
import type { Term } from '../assembly/term'
import type { DofHandler } from '../dofs/dof-handler'
import type { LinearForm } from '../dofs/linear-form'
import type { Equation, LinearEquation, NonlinearEquations } from './equation'

/** Where some equations come from. */
export interface Origin {
  /** The id of the graph node, for messages. */
  readonly source: string
  readonly node: number
  /** Whether they tie the model to the ground. Their forces are then reactions. */
  readonly grounded?: boolean
  /** Whether they are those of a joint that the user wired, who is told if they repeat others. */
  readonly isJoint?: boolean
}

export interface Row extends LinearEquation {
  readonly origin: Origin
  /** The unknown that it is best solved for. */
  readonly dependent?: number
}

/**
 * Gathers the equations of all supports, drives and joints of a model. Every one is enforced exactly: a linear equation
 * by eliminating an unknown, and any other with a Lagrange multiplier.
 */
export class ConstraintHandler {
  readonly rows: Row[] = []
  /** By multiplier. */
  readonly origins = new Map<number, Origin>()
  /** The unknown that is the factor of each history, by its source. */
  readonly factors = new Map<string, number>()
  private readonly instances: (Instance & { readonly recipe: Recipe; readonly origin: Origin })[] = []

  constructor(private readonly dofs: DofHandler) {}

  add(origin: Origin, equations: readonly Equation[]): void {
    for (const equation of equations) {
      if ('recipe' in equation) this.addNonlinear(origin, equation)
      else if (equation.form.size > 0) this.rows.push({ ...equation, origin })
    }
  }

  /** A multiplier for an equation that an element states itself, such as that it cannot stretch. */
  addMultiplier(
    origin: Origin,
    { multiplier, stiffness }: Pick<NonlinearEquations, 'multiplier' | 'stiffness'>,
  ): number {
    const unknown = this.dofs.addOne(multiplier, origin.node, 0, stiffness)
    this.origins.set(unknown, origin)
    return unknown
  }

  /** The multipliers' share of the equations that come from some origins. */
  terms(isWanted: (origin: Origin) => boolean): Term[] {
    return TapedTerm.byRecipe(this.instances.filter(({ origin }) => isWanted(origin)))
  }

  /** An unknown that equals each form. Unless a form is an unknown already, that is a new one, which is then eliminated. */
  unknownsFor(forms: readonly LinearForm[], { source, node }: Origin): number[] {
    const unknowns: number[] = []
    for (const form of forms) {
      const [[first, weight] = [0, 0]] = form
      if (form.size === 1 && weight === 1 && !unknowns.includes(first)) {
        unknowns.push(first)
        continue
      }
      const dependent = this.dofs.addOne(this.dofs.fieldOf(first), node, 0, Math.hypot(...form.values()) || 1)
      this.rows.push({ form: new Map(form).set(dependent, -1), dependent, origin: { source, node } })
      unknowns.push(dependent)
    }
    return unknowns
  }

  private addNonlinear(origin: Origin, equations: NonlinearEquations): void {
    const { recipe, operands, constants = [], stiffness } = equations
    const unknowns = this.unknownsFor(operands, origin)
    while (unknowns.length < recipe.statement.forces.length) unknowns.push(this.addMultiplier(origin, equations))
    this.instances.push({ recipe, origin, unknowns, constants: [...constants, stiffness] })
  }
}
