import { recipes } from '../../../autodiff/recipe'
import { quaternion } from '../../frames/quaternion'
import { Quaternions } from '../../frames/quaternions'

/* The weight of a rod whose centroid is at the offset r from its nodes, and so moves by u + (R − 1) r. */

/**
 * The rest of the work of a weight w that acts at the centroid, which is w · (R − 1) r. Unlike a moment about a fixed
 * axis, it has a potential. The constants are r, the w that λ multiplies, and the constant w.
 */
export const leverRecipe = recipes(() => {
  const tape = new Quaternions()
  const pi = tape.unknown(4)
  const [offset, scaled, constant] = [3, 3, 3].map((count) => tape.constant(count))
  const weight = tape.mix([-1, tape.combine(tape.factors, [scaled, constant])])
  return { tape, forces: tape.work(quaternion.turn(tape, pi, offset), weight), symmetric: true }
})
