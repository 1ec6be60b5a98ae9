import type { Algebra } from '../../autodiff/algebra'
import { recipes, type Statement } from '../../autodiff/recipe'
import type { Slots } from '../../autodiff/tape'

/** Gives the stresses at each point, times its weight. It must take the tape's last constants and unknowns. */
export type LawStresses = (tape: Algebra, strains: readonly Slots[]) => Slots[]

/** What a kind of element says of itself. Its readings must start with the strains that it gave to `stressesOf`. */
export type MaterialStatement = (stressesOf: LawStresses) => Statement

/**
 * The stresses are s = C e + s₀ + λ a + μ b + ŝ, with the constants in that order.
 *
 * - A law that is not `linear` sets C and s₀ anew at each state, so that forces and tangent are its own there.
 * - a and b are the stresses of a temperature, which the two load factors multiply.
 * - ŝ are further unknowns, by which a `series` of the law enters. The forces on them are the strains.
 */
export const materialRecipe = recipes(
  (statement: MaterialStatement, law: 'linear' | 'any' | 'series', isHeated: boolean): Statement => {
    let count = 0
    const own = statement((tape, strains) =>
      strains.map((e) => {
        const parts = [tape.apply(tape.symmetricConstant(e.length), e)]
        if (law !== 'linear') parts.push(tape.constant(e.length))
        if (isHeated) parts.push(...tape.factors.map((factor) => tape.times(factor, tape.constant(e.length))))
        if (law === 'series') parts.push(tape.unknown(e.length))
        count += e.length
        return tape.blend(
          parts.map(() => 1),
          parts,
        )
      }),
    )
    const forces =
      law === 'series' ? [...own.forces.slice(0, -count), ...(own.readings ?? []).slice(0, count)] : own.forces
    return { ...own, forces, driven: isHeated }
  },
)
