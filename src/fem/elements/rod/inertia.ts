import { lowerTriangle } from '../../../autodiff/algebra'
import type { Slots } from '../../../autodiff/tape'
import type { Vec3 } from '../../../mesh/vec3'
import { rateRecipes } from '../../assembly/rate-term'
import { rotaryRecipe, spinOf } from '../../frames/spin'
import type { RodSection } from './section'

export { rotaryRecipe }

/** For a piece of this length whose section has these axes. A direct section's radii of gyration follow from its stiffnesses. */
export function rotaryConstants(
  { mass, stretching, bending, profile }: RodSection,
  axes: readonly Vec3[],
  length: number,
): number[] {
  const [first, second] = [0, 1].map((k) => (mass * length * bending[k]) / stretching[2])
  const product = (-first * profile.inertia[2]) / profile.inertia[0]
  const [e1, e2, e3] = axes
  const tensor = [0, 1, 2].flatMap((i) =>
    [0, 1, 2].map(
      (j) =>
        first * e1[i] * e1[j] +
        second * e2[i] * e2[j] +
        product * (e1[i] * e2[j] + e2[i] * e1[j]) +
        (first + second) * e3[i] * e3[j],
    ),
  )
  return lowerTriangle(tensor, 3)
}

/**
 * A centroid at the offset r from its nodes moves by u + s, with s = (R − 1) r. This is its inertia beyond that of u
 * alone. The constants are r, and the cell's mass matrix on its three nodes.
 */
export const eccentricRecipe = rateRecipes(
  () => 21,
  (tape, moving) => {
    const [offset, masses] = [tape.constant(3), tape.symmetricConstant(3)]
    const nodes = [0, 7, 14].map((first) => {
      const [u, pi] = [
        [first, first + 3],
        [first + 3, first + 7],
      ].map(([from, to]) => {
        const [q, v, a] = [moving.q, moving.v, moving.a].map((slots) => slots.slice(from, to))
        return { q, v, a }
      })
      const [p, [spin, rate]] = [tape.rotation(pi.q), spinOf(tape, pi)]
      const turned = (vector: Slots): Slots => tape.compose(tape.compose(p, vector), p, 'right').slice(1)
      const swing = tape.cross(spin, offset)
      const a = turned(tape.mix([1, tape.cross(rate, offset)], [1, tape.cross(spin, swing)]))
      return { p, u, s: { v: turned(swing), a } }
    })
    const weighed = (row: number, of: (node: (typeof nodes)[number]) => Slots): Slots =>
      tape.combine(masses.slice(3 * row, 3 * row + 3), nodes.map(of))
    const forces = nodes.flatMap(({ p }, row) => {
      const whole = weighed(row, ({ u, s }) => tape.mix([1, u.a], [1, s.a]))
      const moment = tape.cross(offset, tape.compose(tape.compose(p, whole, 'left'), p).slice(1))
      return [...weighed(row, ({ s }) => s.a), ...tape.mix([2, tape.compose(p, moment)])]
    })
    const energies = nodes.map(({ s }, row) =>
      tape.dot(
        s.v,
        weighed(row, (node) => tape.mix([1, node.u.v], [0.5, node.s.v])),
      ),
    )
    return { forces, energy: tape.total(...energies) }
  },
)
