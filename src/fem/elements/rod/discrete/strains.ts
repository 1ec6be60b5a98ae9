import { recipes } from '../../../../autodiff/recipe'
import type { Slot, Slots } from '../../../../autodiff/tape'
import type { Vec3 } from '../../../../mesh/vec3'
import type { MaterialStatement } from '../../../assembly/material-recipe'
import { equationRecipes } from '../../../constraints/equation'
import { Quaternions } from '../../../frames/quaternions'
import type { Hinge } from './edges'

/*
 * The discrete elastic rod of Bergou et al. (2008). The paper gives each edge an angle from a frame that is carried
 * along the rod, which makes the tangent dense. Here each edge has a rotation p = 1 + π away from the drawn shape, and
 * two constraints keep that frame on the edge. The strains are the same.
 *
 * The energy is a sum over half edges. Each has the stretch of its edge, and the bend and twist of the hinge at its end
 * in its own frame. So the two frames of a hinge are never averaged.
 */

export interface HalfEdge {
  /** From the edge's first vertex to its second, as drawn. */
  readonly chord: Vec3
  readonly hinge: Hinge
  /** One over the edge's rest length, and one over the hinge's. That is 0 at a rigid end, which has none. */
  readonly perLength: number
  readonly perSpan: number
}

export const constantsOf = ({ chord, hinge, perLength, perSpan }: HalfEdge): number[] => [
  ...chord,
  Math.hypot(...chord),
  perLength,
  perSpan,
  hinge.tangent,
  ...hinge.axes.flat(),
]

/** |E + Δu|² − |E|², formed so that a small change loses no digits. */
const squareGain = (tape: Quaternions, chord: Slots, change: Slots): Slot =>
  tape.dot(change, tape.mix([2, chord], [1, change]))

const changeAlong = (tape: Quaternions): Slots => tape.mix([-1, tape.unknown(3)], [1, tape.unknown(3)])

/**
 * The changes of a hinge's curvature 2 tan(φ / 2) and of its twist, in its own axes. With r the turn from this edge's
 * frame to the next one's, which is (1, 0, τ, 0) as drawn, and c = r₀² + r₃²:
 *
 *     κ₁ = 2 (r₀ r₁ − r₂ r₃) / c,    κ₂ = 2 (r₀ r₂ + r₁ r₃) / c,    m = 2 atan2(r₃, r₀)
 *
 * A quaternion changes its sign after one turn, so the twist is continuous up to a whole turn either way.
 */
function hingeStrains(tape: Quaternions, own: Slots, other: Slots, tau: Slot, axes: Slots): Slots {
  const [scalar, ...vector] = tape.compose(tape.rotation(own), tape.mix([1, other], [-1, own]), 'left')
  const drawn = [tape.one, tape.zero, tau, tape.zero]
  const change = tape.compose([scalar, ...tape.apply(axes, vector)], drawn)
  const r = tape.mix([1, drawn], [1, change])
  const c = tape.dot([r[0], r[3]], [r[0], r[3]])
  // κ₂ − 2τ, again from the changes.
  const rest = tape.mix([1, [change[2], r[1]]], [-1, tape.times(tau, [change[0], r[3]])])
  const bends = [
    tape.sum([
      [2, r[0], r[1]],
      [-2, r[2], r[3]],
    ]),
    tape.dot([r[0], r[3]], rest, 2),
  ]
  const quarter = tape.atan(tape.quotient(r[3], tape.total(tape.root(c), r[0])))
  return [...tape.times(tape.reciprocal(c), bends), tape.product(tape.one, quarter, 4)]
}

/** The unknowns are the displacements of the edge's ends if it `stretches`, its π, and the π beyond the hinge. */
function strainsOf(tape: Quaternions, stretches: boolean): Slots {
  const change = stretches ? changeAlong(tape) : [tape.zero, tape.zero, tape.zero]
  const [own, other] = [tape.unknown(4), tape.unknown(4)]
  const [chord, [length, perLength, perSpan, tau], axes] = [3, 4, 9].map((count) => tape.constant(count))
  const gain = squareGain(tape, chord, change)
  const stretch = tape.quotient(gain, tape.total(length, tape.root(tape.total(tape.product(length, length), gain))))
  const curvature = tape.times(perSpan, hingeStrains(tape, own, other, tau, axes))
  return [tape.zero, tape.zero, tape.product(perLength, stretch), ...curvature]
}

const statementOf =
  (stretches: boolean): MaterialStatement =>
  (stressesOf) => {
    const tape = new Quaternions()
    const strains = strainsOf(tape, stretches)
    const [stresses] = stressesOf(tape, [strains])
    return { tape, forces: tape.work(strains, stresses), stresses, readings: strains, symmetric: true }
  }

export const HALF_EDGES = { stretchable: statementOf(true), inextensible: statementOf(false) }

/** The work of the stresses in the drawn shape, which are the last constants. The constant loads' factor puts them on. */
export const prestressRecipe = recipes((stretches: boolean) => {
  const tape = new Quaternions()
  const strains = strainsOf(tape, stretches)
  const stresses = tape.times(tape.factors[1], tape.constant(6))
  return { tape, forces: tape.work(strains, stresses), stresses, symmetric: true }
})

/** The edge has no part along its frame's axes 1 and 2, which follow its chord as constants. The multipliers are the shear forces. */
export const unshearable = equationRecipes((tape) => {
  const [change, pi] = [changeAlong(tape), tape.unknown(4)]
  const strain = tape.fibreStrain(pi, tape.constant(3), change)
  return [0, 1].map(() => tape.dot(strain, tape.constant(3)))
})

/** (|e|² − ℓ²) / 2ℓ = 0, with the chord and 1 / ℓ as constants. The multiplier is the axial force. */
export const inextensible = equationRecipes((tape) => {
  const [change, chord] = [changeAlong(tape), tape.constant(3)]
  return [tape.product(squareGain(tape, chord, change), tape.constant(1)[0], 0.5)]
})
