import { add, cross, dot3, length3, normalize, perpendicular, times, unitAxis, vec3, type Vec3 } from '../../mesh/vec3'
import { equationRecipes, type Equation } from '../constraints/equation'
import { constraintMoment, perLength } from '../dofs/fields'
import { combineForms, valueOf } from '../dofs/linear-form'
import { NEARLY_NORMAL, type Frame, type Parametrization, type PrescribedRotation } from './frame'

/** The tilt of a fibre through a shell's thickness, stored as the fibre's change. It has no spin about itself. */
export const director: Parametrization = {
  field: { name: 'director', components: ['the rotation', 'the rotation', 'the rotation'], scale: perLength },
  isComplete: false,
  turn: (_, change) => change,
  // n × d / (1 + n·d) is tan(φ / 2) along the axis.
  rotationOf: (tape, change, normal) =>
    tape.mix([
      2,
      tape.arctangent(
        tape.times(
          tape.reciprocal(tape.total(tape.one, tape.one, tape.dot(normal, change))),
          tape.cross(normal, change),
        ),
      ),
    ]),
  smallRotation: ({ coordinates, normal = [0, 0, 0] }) =>
    [0, 1, 2].map((axis) => combineForms(cross(unitAxis(axis), normal), coordinates)),
  ratesUnder: (spin, change, normal = [0, 0, 0]) => cross(spin, add(normal, vec3(change))),
  // A director d turns by d × δd, so a moment M is the force M × d on it.
  forcesOf: (tape, change, moment, normal) => tape.cross(moment, tape.mix([1, normal], [1, change])),
  prescribe,
}

/** d·t = 0, for a vector t = s cos(λ rate) + (axis × s) sin(λ rate) that the drive turns. */
const driven = equationRecipes((tape) => {
  const change = tape.unknown(3)
  const [normal, s, across, rate] = [3, 3, 3, 1].map((count) => tape.constant(count))
  const t = tape.combine(tape.cosineAndSine(tape.dot(rate, [tape.factors[0]])), [s, across])
  return [tape.dot(tape.mix([1, normal], [1, change]), t)]
})

function prescribe(frame: Frame, { axes, drive, since }: PrescribedRotation): Equation[] {
  const { coordinates, stiffness, normal = [0, 0, 0] } = frame
  const start = normalize(add(normal, vec3(coordinates.map((form) => (since ? valueOf(form, since) : 0)))))
  const fixed = drive ? axes.filter((axis) => Math.abs(dot3(axis, drive.axis)) < 1e-9) : axes
  const blocked = drive && axes.length === 3 ? [drive.axis] : blockedDirections(start, fixed)
  const holds = blocked.map((direction) => ({ form: combineForms(direction, coordinates) }))
  if (!drive) return holds

  const { axis, reached, rate } = drive
  if (Math.abs(dot3(axis, start)) > NEARLY_NORMAL)
    throw new Error("a rotation about the shell's normal has nothing to act on. Use displacements in its plane.")
  const first = normalize(cross(axis, start))
  const s = add(times(first, Math.cos(reached)), times(cross(axis, first), Math.sin(reached)))
  if (rate === 0) return [...holds, { form: combineForms(s, coordinates) }]
  const constants = [...normal, ...s, ...cross(axis, s), rate]
  return [...holds, { recipe: driven(), operands: coordinates, constants, multiplier: constraintMoment, stiffness }]
}

/** The directions in which a director may not change, if it may not turn about the `fixed` axes. */
function blockedDirections(director: Vec3, fixed: readonly Vec3[]): Vec3[] {
  if (fixed.length === 0) return []
  if (fixed.length === 1) {
    // An axis that is nearer the normal than the surface only stops a spin, which a director does not have.
    const across = cross(fixed[0], director)
    return length3(across) > Math.SQRT1_2 ? [normalize(across)] : []
  }
  const free = normalize(cross(fixed[0], fixed[1]))
  if (fixed.length === 2 && Math.abs(dot3(free, director)) < NEARLY_NORMAL) return [free]
  const first = perpendicular(director)
  return [first, cross(director, first)]
}
