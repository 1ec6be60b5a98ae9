import { repeatableRandom } from '../../linalg/random'
import { dot, norm, scale } from '../../linalg/vector'
import type { State } from '../problem'
import { orthonormalize } from '../series/gram-schmidt'
import type { Tangent } from '../tangent'
import type { StabilityTest } from './test'

/** For a problem with a potential: the unstable modes are the negative eigenvalues of the tangent, which its pivots count. */
export function inertiaTest(): StabilityTest {
  const random = repeatableRandom()
  const randomLike = ({ state }: Tangent): State => state.map((_, i) => (i < state.length - 1 ? random() - 0.5 : 0))
  let weakest: State | undefined
  return {
    unstable: ({ factors }) => factors.negativePivots ?? 0,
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
