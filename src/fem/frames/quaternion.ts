import { add, cross, dot3, times, vec3, type Vec3 } from '../../mesh/vec3'
import { equationRecipes, type Equation } from '../constraints/equation'
import type { ConstraintHandler } from '../constraints/handler'
import { COMPONENTS, constraintMoment, perLength } from '../dofs/fields'
import { combineForms, formOf, valueOf } from '../dofs/linear-form'
import type { Frame, Parametrization, PrescribedRotation } from './frame'

/** A rotation of any size, stored as π = p − 1 for a unit quaternion p with its scalar first. */
export const quaternion: Parametrization = {
  field: { name: 'quaternion', components: ['the rotation', ...COMPONENTS.slice(3)], scale: perLength },
  isComplete: true,
  // p∘v∘p* / |p|² − v. The division matters between nodes, where an interpolated p is short.
  turn(tape, pi, vector) {
    const [scalar, ...axial] = tape.rotation(pi)
    const first = tape.cross(axial, vector)
    const change = tape.mix([2, tape.times(scalar, first)], [2, tape.cross(axial, first)])
    return tape.times(tape.reciprocal(tape.total(tape.one, tape.excess(pi))), change)
  },
  // vec(p) / (1 + p₀) is tan(φ / 4) along the axis.
  rotationOf: (tape, [scalar, ...axial]) =>
    tape.mix([4, tape.arctangent(tape.times(tape.reciprocal(tape.total(tape.one, tape.one, scalar)), axial))]),
  smallRotation: ({ coordinates }) => coordinates.slice(1).map((form) => combineForms([2], [form])),
  // ṗ = ½ ω∘p
  ratesUnder: (spin, [scalar, ...axial]) =>
    [-dot3(spin, vec3(axial)), ...add(times(spin, 1 + scalar), cross(spin, vec3(axial)))].map((rate) => rate / 2),
  forcesOf: (tape, pi, moment) => tape.mix([2, tape.compose(moment, tape.rotation(pi))]),
  prescribe,
}

const unitLength = equationRecipes((tape) => [tape.excess(tape.unknown(4))])

/** Makes a frame of four unknowns, and keeps them a unit quaternion. */
export function quaternionFrame(
  constraints: ConstraintHandler,
  unknowns: Int32Array,
  place: { readonly source: string; readonly node: number },
  stiffness: number,
): Frame {
  const coordinates = Array.from(unknowns, formOf)
  constraints.add(place, [{ recipe: unitLength(), operands: coordinates, multiplier: constraintMoment, stiffness }])
  return { parametrization: quaternion, coordinates, stiffness }
}

/** 2 axis · vec(p∘r*) = 0, where r is the base turned by λ times the rate. */
const driven = equationRecipes((tape) => {
  const p = tape.rotation(tape.unknown(4))
  const [axis, rate, about, base] = [3, 1, 3, 4].map((count) => tape.constant(count))
  const [cosine, sine] = tape.cosineAndSine(tape.dot(rate, [tape.factors[0]], 0.5))
  const miss = tape.compose(p, tape.compose([cosine, ...tape.times(sine, about)], base), 'right').slice(1)
  return [tape.dot(axis, miss, 2)]
})

function prescribe({ coordinates, stiffness }: Frame, { axes, drive, since }: PrescribedRotation): Equation[] {
  const start = coordinates.map((form, c) => Number(c === 0) + (since ? valueOf(form, since) : 0))
  const base = drive ? turnedFurther(start, drive.axis, drive.reached) : start
  const [scalar, axial] = [base[0], vec3(base, 1)]
  return axes.map((axis) =>
    drive?.rate
      ? {
          recipe: driven(),
          operands: coordinates,
          constants: [...axis, drive.rate, ...drive.axis, ...base],
          multiplier: constraintMoment,
          stiffness,
        }
      : // While r stands still, the same equation is linear in p.
        { form: combineForms([-dot3(axis, axial), ...add(times(axis, scalar), cross(axis, axial))], coordinates) },
  )
}

function turnedFurther(p: readonly number[], axis: Vec3, angle: number): number[] {
  const [cosine, half, axial] = [Math.cos(angle / 2), times(axis, Math.sin(angle / 2)), vec3(p, 1)]
  return [cosine * p[0] - dot3(half, axial), ...add(add(times(axial, cosine), times(half, p[0])), cross(half, axial))]
}
