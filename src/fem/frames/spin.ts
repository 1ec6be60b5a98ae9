import type { Slots } from '../../autodiff/tape'
import { rateRecipes, type Moving } from '../assembly/rate-term'
import type { Quaternions } from './quaternions'

/** The spin Ω = 2 vec(p*∘ṗ) of a frame and its rate, both turned back by p. */
export const spinOf = (tape: Quaternions, { q, v, a }: Moving): Slots[] =>
  [v, a].map((rate) => tape.mix([2, tape.compose(tape.rotation(q), rate, 'left').slice(1)]))

/** Euler's equations for a body that turns with a frame: the moment I Ω̇ + Ω × I Ω. The constants are those of I. */
export const rotaryRecipe = rateRecipes(
  () => 4,
  (tape, moving) => {
    const [inertia, [spin, rate]] = [tape.symmetricConstant(3), spinOf(tape, moving)]
    const momentum = tape.apply(inertia, spin)
    const moment = tape.mix([1, tape.apply(inertia, rate)], [1, tape.cross(spin, momentum)])
    return {
      forces: tape.mix([2, tape.compose(tape.rotation(moving.q), moment)]),
      energy: tape.dot(spin, momentum, 0.5),
    }
  },
)
