import { recipes } from '../../../../autodiff/recipe'
import type { Slots } from '../../../../autodiff/tape'
import type { Vec3 } from '../../../../mesh/vec3'
import { Quaternions } from '../../../frames/quaternions'

/**
 * The longest piece on which the series of Casati and Bertails-Descoubes (2013) loses no digits, for a curvature and a
 * slope of these sizes. On a longer one its terms grow far beyond their sum.
 */
export const longestPiece = (curvature: number, slope: number): number =>
  10 / (curvature + Math.sqrt(curvature ** 2 + 20 * slope))

/** A whole cell keeps to that limit, and a piece is at most 0.36 of a cell. These many terms then reach rounding error. */
const TERMS = { chord: 24, rotation: 18 }

/** The curvature times the length of a piece, at t from 0 to 1, is drawn + start + t slope. */
interface Bend {
  readonly drawn: Slots
  readonly start: Slots
  readonly slope: Slots
}

/**
 * Sums the series of y′ = y ⋆ k(t) at t = 1, from its `first` term, which is of this `order`:
 *
 *     T_{n+1} = (T_n ⋆ k(0) + T_{n−1} ⋆ k′) / (n + 1)
 *
 * It gives the sum for the drawn curvature, and the change from that. Formed apart, a small change loses no digits.
 */
function summed(
  tape: Quaternions,
  { drawn, start, slope }: Bend,
  star: (y: Slots, k: Slots) => Slots,
  { first, order, terms }: { first: Slots; order: number; terms: number },
): { rest: Slots; change: Slots } {
  const [none, whole] = [first.map(() => tape.zero), tape.mix([1, drawn], [1, start])]
  const rests: Slots[] = [none, first]
  const changes: Slots[] = [none, none]
  for (let n = 1; n < terms; n++) {
    const [share, before] = [1 / (order + n), tape.mix([1, rests[n - 1]], [1, changes[n - 1]])]
    rests.push(tape.mix([share, star(rests[n], drawn)]))
    changes.push(
      tape.blend([share, share, share], [star(changes[n], whole), star(rests[n], start), star(before, slope)]),
    )
  }
  const [rest, change] = [rests, changes].map((all) => tape.mix(...all.map((term) => [1, term] as const)))
  return { rest, change }
}

/** A piece of a cell between two of its nodes, as it is drawn. Vectors are in global axes. */
export interface Piece {
  readonly length: number
  /** Where it starts and ends, as shares of the cell's length. */
  readonly range: readonly [number, number]
  /** The section's axes at its end. */
  readonly axes: readonly Vec3[]
  /** The rotation vector from the axes at its start to those. */
  readonly turn: Vec3
  readonly chord: Vec3
  /** Against a gap in position, and in rotation. They give the tangent a diagonal to scale by, and change no result. */
  readonly stiffnesses: readonly number[]
}

export const constantsOf = ({ length, range: [from, to], axes, turn, chord, stiffnesses }: Piece): number[] => [
  ...[1 - from, from, to - from, 1].map((share) => share * length),
  ...axes.flat(),
  ...turn,
  ...chord,
  ...stiffnesses,
]

/**
 * Keeps two nodes on a clothoid. The unknowns are the changes of curvature at the ends of the cell, u and π of both
 * nodes, and six multipliers. Those are the section's moment at the first node, and its force.
 *
 * Everything is turned back by the second node's rotation. The quaternion q of the section and the chord v, seen from
 * the section, obey q′ = ½ q∘k and v′ = h e₃ + v × k.
 *
 * The readings are the force and the moment at each node, turned back by that node's own rotation.
 */
export const pieceRecipe = recipes(() => {
  const tape = new Quaternions()
  const [left, right, u, pi, nextU, nextPi, moment, force] = [3, 3, 3, 4, 3, 4, 3, 3].map((n) => tape.unknown(n))
  const [shares, [growth, length], ...axes] = [2, 2, 3, 3, 3].map((count) => tape.constant(count))
  const [drawn, chord, stiffnesses] = [3, 3, 2].map((count) => tape.constant(count))
  const bend = {
    drawn,
    start: tape.combine(tape.combine(shares, [left, right]), axes),
    slope: tape.combine(tape.times(growth, tape.mix([1, right], [-1, left])), axes),
  }
  const rotation = summed(tape, bend, (q, k) => tape.mix([0.5, tape.compose(q, k)]), {
    first: [tape.one, tape.zero, tape.zero, tape.zero],
    order: 0,
    terms: TERMS.rotation,
  })
  const { change: reach } = summed(tape, bend, (v, k) => tape.cross(v, k), {
    first: tape.times(length, axes[2]),
    order: 1,
    terms: TERMS.chord,
  })

  const relative = tape.compose(rotation.rest, rotation.change, 'left')
  const miss = tape.mix([1, nextPi], [-1, pi], [-1, tape.compose(tape.rotation(pi), relative)])
  // The quaternion is normalised. Otherwise its length could take up the slack that a taut rod lacks.
  const excess = tape.excess(nextPi)
  const moved = tape.mix(
    [1, tape.fibreStrain(nextPi, chord, tape.mix([1, nextU], [-1, u]))],
    [-1, tape.times(excess, chord)],
  )
  const gaps = [
    ...tape.mix([1, tape.times(tape.reciprocal(tape.total(tape.one, excess)), moved)], [-1, reach]),
    ...tape.mix([2, tape.compose(tape.rotation(nextPi), miss, 'left').slice(1)]),
  ]
  const multipliers = [...force, ...moment]
  const stresses = gaps.map((gap, c) => tape.total(multipliers[c], tape.product(stiffnesses[c < 3 ? 0 : 1], gap)))
  const forces = tape.work([...gaps, ...multipliers], [...stresses, ...gaps])

  const between = tape.rotation(relative)
  const atStart = [force, moment].flatMap((v) => tape.compose(tape.compose(between, v), between, 'right').slice(1))
  const lever = tape.cross(tape.mix([1, chord], [1, reach]), force)
  const readings = [...atStart, ...force, ...tape.mix([1, moment], [-1, lever])]
  return { tape, forces, stresses, readings, symmetric: true }
})
