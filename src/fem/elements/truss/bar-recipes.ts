import { Algebra } from '../../../autodiff/algebra'
import { recipes } from '../../../autodiff/recipe'
import type { Slot, Slots } from '../../../autodiff/tape'
import { length3, type Vec3 } from '../../../mesh/vec3'
import type { MaterialStatement } from '../../assembly/material-recipe'

/*
 * A pinned bar of length L that is stretched to l carries N = N₀ + EA (l − L) / L along its chord. The force that the
 * prestress N₀ exerts in the drawn shape is a constant load, and is left out of the bar's own term. So the bar is in
 * equilibrium at rest, and has the stiffness of its prestress from the start.
 */

/** The first constants of each recipe, for a bar from one end along `chord`. */
export const barConstants = (chord: Vec3, prestress: number): number[] => [
  ...chord,
  length3(chord),
  1 / length3(chord),
  prestress,
]

interface Bar {
  readonly tape: Algebra
  readonly length: Slot
  readonly perLength: Slot
  /** The change of the chord. */
  readonly change: Slots
  /** (l − L) / L, and its linear part. */
  readonly strain: Slot
  readonly linearStrain: Slot
  /** N₀ L */
  readonly prestress: Slot
}

function bar(): Bar {
  const tape = new Algebra()
  const change = tape.mix([-1, tape.unknown(3)], [1, tape.unknown(3)])
  const [chord, [length, perLength, force]] = [tape.constant(3), tape.constant(3)]
  // l² − L² is formed from the change, so that a small strain loses no digits.
  const growth = tape.total(tape.dot(chord, change, 2), tape.dot(change, change))
  const stretched = tape.root(tape.total(tape.product(length, length), growth))
  const strain = tape.product(perLength, tape.quotient(growth, tape.total(stretched, length)))
  const linearStrain = tape.product(tape.product(perLength, perLength), tape.dot(chord, change))
  return { tape, length, perLength, change, strain, linearStrain, prestress: tape.product(force, length) }
}

function workOf(
  { tape, strain, linearStrain, prestress }: Bar,
  stress: Slot,
  more: readonly Slots[] = [[], []],
): Slots {
  const stresses = [tape.total(stress, prestress), tape.product(tape.one, prestress, -1)]
  return tape.work([strain, linearStrain, ...more[0]], [...stresses, ...more[1]])
}

export const barStatement: MaterialStatement = (stressesOf) => {
  const own = bar()
  const [stresses] = stressesOf(own.tape, [[own.strain]])
  return { tape: own.tape, forces: workOf(own, stresses[0]), stresses, readings: [own.strain], symmetric: true }
}

export const prestressRecipe = recipes(() => {
  const { tape, linearStrain, prestress } = bar()
  return { tape, forces: tape.work([linearStrain], [tape.product(tape.factors[1], prestress)]), symmetric: true }
})

/**
 * A compression is a constant load in full, with its stiffness. If the bar had that negative stiffness from the start,
 * it would topple before the members that it stretches could hold it.
 */
export const compressionRecipe = recipes(() => {
  const { tape, strain, prestress } = bar()
  const stresses = [tape.product(tape.factors[1], prestress)]
  return { tape, forces: tape.work([strain], stresses), stresses, symmetric: true, driven: true }
})

/**
 * A cable carries the greater of zero and x = x₀ + EA (l − L) / L, with the corner rounded as ½ (x + √(x² + w²)). A string
 * of slight tension lies beside it, so that a slack cable keeps a shape.
 *
 * While the constant loads go on, w and that tension shrink from far larger values by exp(−fade · the loads' factor).
 * So a slack cable starts as a taut string, and finds its shape gradually.
 */
export interface CableLaw {
  /** EA */
  readonly rigidity: number
  /** x₀ */
  readonly start: number
  readonly width: number
  readonly widthFade: number
  readonly tension: number
  readonly tensionFade: number
}

export const cableConstants = (law: CableLaw): number[] => [
  law.rigidity,
  law.start,
  law.width,
  law.widthFade,
  law.tension,
  law.tensionFade,
]

/** Its last constants are the free strains that the two load factors multiply. */
export const cableRecipe = recipes(() => {
  const own = bar()
  const { tape, length, perLength, change, strain } = own
  const [rigidity, start] = tape.constant(2)
  const [ahead] = tape.mix([1, [tape.one]], [-1, [tape.factors[1]]])
  const [width, tension] = [tape.constant(2), tape.constant(2)].map(([last, fade]) =>
    tape.product(last, tape.exp(tape.product(fade, ahead))),
  )
  const stretch = tape.product(rigidity, tape.total(strain, tape.dot(tape.factors, tape.constant(2), -1)))
  const ends = [start, tape.total(start, stretch)]
  const roots = tape.total(...ends.map((x) => tape.root(tape.dot([x, width], [x, width]))))
  // The force less that at rest, in a form that loses no digits to a small stretch.
  const force = tape.product(stretch, tape.total(tape.one, tape.quotient(tape.total(...ends), roots)), 0.5)
  const stresses = [tape.product(length, force)]
  const string = [change, tape.times(tape.product(tension, perLength), change)]
  return { tape, forces: workOf(own, stresses[0], string), stresses, symmetric: true, driven: true }
})
