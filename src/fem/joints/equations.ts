import { cross, dot3, length3, perpendicular, unitAxis, type Vec3 } from '../../mesh/vec3'
import { equationRecipes, type Equation } from '../constraints/equation'
import { constraintForce, constraintMoment } from '../dofs/fields'
import { blendForms, type LinearForm } from '../dofs/linear-form'
import type { Frame, Parametrization } from '../frames/frame'

/* The equations that joints are made of. They hold at any rotation, and for frames of any parametrization. */

/** a·b = 0, formed from the changes so that a small angle loses no digits. */
const rightAngle = equationRecipes((tape, first: Parametrization, second: Parametrization) => {
  const [a, b] = [first, second].map(({ field, turn }) => {
    const [coordinates, vector] = [tape.unknown(field.components.length), tape.constant(3)]
    return { vector, change: turn(tape, coordinates, vector) }
  })
  return [tape.total(tape.dot(a.vector, b.change), tape.dot(a.change, b.vector), tape.dot(a.change, b.change))]
})

/** Two unit vectors, each carried by a frame, stay at right angles. A frame that is not complete carries its normal alone. */
export const stayPerpendicular = (first: Frame, a: Vec3, second: Frame, b: Vec3): Equation => ({
  recipe: rightAngle(first.parametrization, second.parametrization),
  operands: [...first.coordinates, ...second.coordinates],
  constants: [...a, ...b],
  multiplier: constraintMoment,
  stiffness: Math.min(first.stiffness, second.stiffness),
})

/** A unit vector turns alike with both frames. The first must be complete. */
export function stayParallel(first: Frame, second: Frame, axis: Vec3): Equation[] {
  const across = perpendicular(axis)
  return [across, cross(axis, across)].map((a) => stayPerpendicular(first, a, second, axis))
}

/** The second frame turns with the first, which must be complete. */
export const turnTogether = (first: Frame, second: Frame): Equation[] =>
  !second.parametrization.isComplete && second.normal
    ? stayParallel(first, second, second.normal)
    : [0, 1, 2].map((k) => stayPerpendicular(first, unitAxis(k), second, unitAxis((k + 1) % 3)))

/** Δu = R r − r */
const lever = equationRecipes((tape, { field, turn }: Parametrization, components: number) => {
  const [shift, coordinates] = [tape.unknown(components), tape.unknown(field.components.length)]
  return tape.mix([1, shift], [-1, turn(tape, coordinates, tape.constant(3))])
})

/** The displacement `to` is that of a point at `offset` from one that moves by `from` and turns with the frame. */
export function rigidLink(
  to: readonly LinearForm[],
  from: readonly LinearForm[],
  frame: Frame | undefined,
  offset: Vec3,
  cellLength: number,
): Equation[] {
  const shift = blendForms([1, -1], [to, from])
  if (!frame || length3(offset) < 1e-7 * cellLength) return shift.map((form) => ({ form }))
  const { parametrization, coordinates, normal = offset, stiffness } = frame
  if (!parametrization.isComplete)
    return blendForms([1, -dot3(offset, normal)], [shift, coordinates]).map((form) => ({ form }))
  return [
    {
      recipe: lever(parametrization, shift.length),
      operands: [...shift, ...coordinates],
      constants: offset,
      multiplier: constraintForce,
      stiffness: stiffness / cellLength ** 2,
    },
  ]
}

/** (R t)·(r + Δu) = t·r */
const abreast = equationRecipes((tape, { field, turn }: Parametrization) => {
  const [shift, coordinates] = [tape.unknown(3), tape.unknown(field.components.length)]
  const [r, t] = [tape.constant(3), tape.constant(3)]
  return [tape.total(tape.dot(t, shift), tape.dot(turn(tape, coordinates, t), tape.mix([1, r], [1, shift])))]
})

/** One component of `rigidLink`: that `along` a unit vector which turns with a complete frame. */
export const stayAbreast = (
  to: readonly LinearForm[],
  from: readonly LinearForm[],
  { parametrization, coordinates, stiffness }: Frame,
  offset: Vec3,
  along: Vec3,
  cellLength: number,
): Equation => ({
  recipe: abreast(parametrization),
  operands: [...blendForms([1, -1], [to, from]), ...coordinates],
  constants: [...offset, ...along],
  multiplier: constraintForce,
  stiffness: stiffness / cellLength ** 2,
})
