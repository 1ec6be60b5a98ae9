import { recipes, type Recipe } from '../../autodiff/recipe'
import type { Slot, Slots } from '../../autodiff/tape'
import type { Connectivity } from '../../linalg/sparse'
import type { Motion } from '../../solve/time/dynamics'
import { Quaternions } from '../frames/quaternions'
import { TapedTerm, type Instance } from './taped-term'

/** Some unknowns on a tape, with their velocities and accelerations. */
export interface Moving {
  readonly q: Slots
  readonly v: Slots
  readonly a: Slots
}

/** What an element whose forces depend on rates says of itself. Inertia also gives its kinetic `energy`. */
export interface RateStatement {
  readonly forces: Slots
  readonly energy?: Slot
}

/**
 * Within an implicit step, the unknowns, velocities and accelerations all change in proportion. So that one change is
 * the tape's unknown, and their values before it are constants. The tangent and the series then follow as for any tape.
 */
export const rateRecipes = <Variant extends readonly unknown[]>(
  widthOf: (...variant: Variant) => number,
  state: (tape: Quaternions, moving: Moving, ...variant: Variant) => RateStatement,
): ((...variant: Variant) => Recipe) =>
  recipes((...variant: Variant) => {
    const tape = new Quaternions()
    const [change, slopes] = [tape.unknown(widthOf(...variant)), tape.constant(2)]
    const [q, v, a] = [tape.one, ...slopes].map((slope) =>
      tape.mix([1, tape.constant(change.length)], [1, tape.times(slope, change)]),
    )
    const { forces, energy = tape.zero } = state(tape, { q, v, a }, ...variant)
    return { tape, forces, readings: [energy], symmetric: false }
  })

/** Forces that depend on velocities or accelerations other than through a constant matrix. */
export class RateTerm implements Connectivity {
  readonly width: number
  readonly unknowns: Int32Array

  /** The recipe is one of `rateRecipes`. */
  constructor(
    private readonly recipe: Recipe,
    private readonly instances: readonly Instance[],
  ) {
    this.width = recipe.statement.tape.unknowns.length
    this.unknowns = Int32Array.from(instances.flatMap(({ unknowns }) => unknowns))
  }

  /** The term whose values are a change of this motion. */
  about({ values, velocity, acceleration }: Omit<Motion, 'time'>, slopes: readonly number[]): TapedTerm {
    const own = new Float64Array(this.recipe.statement.tape.constants.length)
    own.set(slopes)
    return new TapedTerm(this.recipe, this.unknowns, (element) => {
      const { unknowns, constants } = this.instances[element]
      let k = slopes.length
      for (const vector of [values, velocity, acceleration]) for (const unknown of unknowns) own[k++] = vector[unknown]
      own.set(constants, k)
      return own
    })
  }
}
