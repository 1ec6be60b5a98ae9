import type { Factorization } from '../../linalg/linear-solver'
import { repeatableRandom } from '../../linalg/random'
import { dot, norm, scale } from '../../linalg/vector'
import { orthonormalize } from '../continuation/series/gram-schmidt'
import type { State } from '../problem'
import type { Tangent } from '../tangent'
import type { StabilityTest } from './stability-test'

/** The number of negative eigenvalues. For an unsymmetric matrix it is known only whether that is odd, and this is 1 or 0. */
export const negativesOf = ({ negativePivots, determinantSign }: Factorization): number | undefined =>
  negativePivots ?? (determinantSign && Number(determinantSign < 0))

/**
 * For a problem with a potential, the unstable modes are the negative eigenvalues of the tangent, which its pivots count.
 * For any other, this count still changes wherever the tangent is singular.
 */
export function inertiaTest(): StabilityTest {
  const random = repeatableRandom()
  /** The product leaves out the held unknowns, whose unit stiffness could pass for the weakest. */
  const randomLike = ({ state, linearization, factors }: Tangent): State => {
    const forces = new Float64Array(state.length)
    linearization.addProduct(state.map(() => random() - 0.5).with(-1, 0), forces)
    factors.solve(forces)
    return forces
  }
  let weakest: State | undefined
  return {
    unstable: ({ factors }) => negativesOf(factors) ?? 0,
    margin(at) {
      weakest ??= randomLike(at)
      for (let pass = 0; pass < 3; pass++) at.factors.solve(scale(weakest, 1 / norm(weakest)))
      return 1 / norm(weakest)
    },
    neutralModes(at, count) {
      let shapes = Array.from({ length: count }, () => randomLike(at))
      for (let pass = 0; pass < 3; pass++) {
        for (const shape of shapes) at.factors.solve(shape)
        shapes = orthonormalize(shapes, dot).basis
      }
      return shapes.map((shape) => ({ shape: withSteadySign(shape) }))
    },
  }
}

/** Makes the first of the largest entries positive, so that a mode's sign does not depend on rounding. */
export function withSteadySign(shape: State): State {
  const largest = shape.reduce((most, value) => Math.max(most, Math.abs(value)), 0)
  return scale(shape, Math.sign(shape.find((value) => Math.abs(value) > 0.99 * largest) ?? 1))
}
