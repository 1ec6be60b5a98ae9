import { Algebra } from '../../../autodiff/algebra'
import { recipes } from '../../../autodiff/recipe'
import { cross, length3, normalize, type Vec3 } from '../../../mesh/vec3'
import { TapedTerm } from '../../assembly/taped-term'
import type { Term } from '../../assembly/term'

/** A vector that acts on a director: a moment, or a rotation. */
export interface Action {
  readonly unknowns: Int32Array
  readonly direction: Vec3
  readonly vector: Vec3
}

/** A director turns by d × δd, so a moment M about a fixed axis is the force M × d on it. */
const momentRecipe = recipes((factor: number) => {
  const tape = new Algebra()
  const director = tape.mix([1, tape.constant(3)], [1, tape.unknown(3)])
  return { tape, forces: tape.times(tape.factors[factor], tape.cross(director, tape.constant(3))), symmetric: false }
})

/** `factor` is 0 for scaled moments and 1 for constant ones. */
export const directorMoments = (moments: readonly Action[], factor: number): Term =>
  TapedTerm.of(
    momentRecipe(factor),
    moments.map(({ unknowns, direction, vector }) => ({
      unknowns: [...unknowns],
      constants: [...direction, ...vector],
    })),
  )

/**
 * Prescribed rotations of any size. A stiff spring keeps each director normal to a vector t that turns with λ:
 *
 *     force = stiffness (d·t) t,    t = s cos(λ angle) + (axis × s) sin(λ angle),    s ∥ axis × D
 */
const driveRecipe = recipes(() => {
  const tape = new Algebra()
  const [D, s, across, [angle, stiffness]] = [3, 3, 3, 2].map((count) => tape.constant(count))
  const t = tape.combine(tape.cosineAndSine(tape.dot([angle], [tape.factors[0]])), [s, across])
  const gap = tape.dot(tape.mix([1, D], [1, tape.unknown(3)]), t)
  return { tape, forces: tape.times(tape.dot([stiffness], [gap]), t), symmetric: true, driven: true }
})

export const drivenDirectors = (drives: readonly (Action & { readonly stiffness: number })[]): Term =>
  TapedTerm.of(
    driveRecipe(),
    drives.map(({ unknowns, direction, vector, stiffness }) => {
      const s = normalize(cross(vector, direction))
      const constants = [...direction, ...s, ...cross(normalize(vector), s), length3(vector), stiffness]
      return { unknowns: [...unknowns], constants }
    }),
  )
