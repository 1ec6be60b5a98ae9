import { repeatableRandom } from '../../linalg/random'
import { addCombination, addScaled } from '../../linalg/vector'
import type { Dynamics, Motion } from './dynamics'
import type { Course, Integrator } from './integrator'
import { march, type Attempt, type Stepper } from './march'

/** Gives the motion at a time, from its values and its velocity. */
type Field = (time: number, values: Float64Array, velocity: Float64Array) => Motion

interface ExplicitMethod {
  readonly errorConstant: number
  /** The largest ω h of a vibration, and the largest γ h of a decay, that are stable. */
  readonly limits: readonly [vibration: number, decay: number]
  readonly needsInertia?: boolean
  step(field: Field, now: Motion, time: number): Motion
}

const sum = (start: Float64Array, weights: readonly number[], ...rates: readonly Float64Array[]): Float64Array => {
  const result = start.slice()
  addCombination(result.subarray(0, rates[0].length), weights, rates)
  return result
}

/** In the form of Verlet, which has velocities at whole steps. Forces that depend on those see an extrapolation. */
export const centralDifferences = explicit({
  errorConstant: 1 / 12,
  limits: [2, 1],
  needsInertia: true,
  step(field, { time: start, values, velocity, acceleration }, time) {
    const h = time - start
    const end = field(time, sum(values, [h, (h * h) / 2], velocity, acceleration), sum(velocity, [h], acceleration))
    return { ...end, velocity: sum(end.velocity, [h / 2, -h / 2], end.acceleration, acceleration) }
  },
})

/** Its steps are chosen as for a method of second order with a small error. */
export const rungeKutta = explicit({
  errorConstant: 1 / 200,
  limits: [2.82, 2.78],
  step(field, now, time) {
    const h = time - now.time
    const ahead = (at: number, weights: readonly number[], stages: readonly Motion[]): Motion =>
      field(
        at,
        sum(now.values, weights, ...stages.map(({ velocity }) => velocity)),
        sum(now.velocity, weights, ...stages.map(({ acceleration }) => acceleration)),
      )
    const second = ahead(now.time + h / 2, [h / 2], [now])
    const third = ahead(now.time + h / 2, [h / 2], [second])
    return ahead(time, [h / 6, h / 3, h / 3, h / 6], [now, second, third, ahead(time, [h], [third])])
  },
})

/** The stable step is estimated anew after so many steps. */
const TRUSTED = 1000

function explicit(method: ExplicitMethod): Integrator {
  return { isExplicit: true, follow: (course) => march(course, stepperOf(method, course)) }
}

function stepperOf(method: ExplicitMethod, { dynamics, schedule }: Course): Stepper {
  if (method.needsInertia && dynamics.order === 1)
    throw new Error('Central differences need a second derivative. Take integrator.runge-kutta.')
  const fieldOf =
    (instant: number, lag: number): Field =>
    (time, values, velocity) => {
      if (!dynamics.accelerate) throw new Error('This model has no explicit form. Take an implicit integrator.')
      return dynamics.accelerate({ time, values, velocity }, instant, lag)
    }
  const attempt = (motion: Motion): Attempt => ({
    motion,
    failure:
      motion.acceleration.every(Number.isFinite) && motion.velocity.every(Number.isFinite)
        ? undefined
        : 'the forces are not finite',
  })
  let stable = { step: 0, age: Infinity }
  return {
    accuracy: 2,
    errorConstant: method.errorConstant,
    radius: 0,
    remedy: 'Take an implicit integrator.',
    restart({ time, values, velocity }, instant) {
      // The rates of the drives are taken over an instant on either side, which must not reach back across the jump.
      const [field, h] = [fieldOf(instant, Infinity), 2 * instant]
      const later = schedule.after(time) + h
      const first = field(later, values, velocity)
      return attempt(
        field(
          later,
          sum(values, [h, (h * h) / 2], first.velocity, first.acceleration),
          sum(first.velocity, [h], first.acceleration),
        ),
      )
    },
    attempt(now, time) {
      const h = time - now.time
      const end = method.step(fieldOf(h / 100, 2 * h), now, time)
      // A force that sets in within the step, as when a cable goes taut, has changed the velocity but not yet the values.
      const jolt = dynamics.order === 2 ? dynamics.distance(end.acceleration, now.acceleration) : 0
      return { ...attempt(end), hiddenError: method.errorConstant * h * h * jolt }
    },
    stableStep(now, isInDoubt) {
      if (++stable.age < (isInDoubt ? 10 : TRUSTED)) return stable.step
      const field = fieldOf(1e-8 * schedule.duration, Infinity)
      const [byValues, byVelocity] = [false, true].map((isVelocity) =>
        isVelocity && dynamics.order === 1 ? 0 : fastestRate(dynamics, field, now, isVelocity),
      )
      const [vibration, decay] = dynamics.order === 2 ? [Math.sqrt(byValues), byVelocity] : [0, byValues]
      stable = { step: 1 / (vibration / method.limits[0] + decay / method.limits[1]), age: 0 }
      return stable.step
    },
  }
}

/** The spectral radius of the highest derivative's change with the values or the velocities, by the power method. */
function fastestRate(
  dynamics: Dynamics,
  field: Field,
  { time, values, velocity }: Motion,
  isVelocity: boolean,
): number {
  const highestAt = (change: Float64Array): Float64Array => {
    const motion = isVelocity
      ? field(time, values, addScaled(velocity.slice(), 1, change))
      : field(time, addScaled(values.slice(), 1, change), velocity)
    return dynamics.order === 2 ? motion.acceleration : motion.velocity
  }
  const random = repeatableRandom()
  const size =
    1e-8 *
    (Math.max(
      Number.isFinite(dynamics.extent) ? dynamics.extent : 0,
      dynamics.distance(isVelocity ? velocity : values),
    ) || 1)
  const still = highestAt(new Float64Array(dynamics.size))
  let [direction, rates]: [Float64Array, number[]] = [velocity.map(() => random() - 0.5), []]
  for (let pass = 0, length = dynamics.distance(direction); pass < 40 && length > 0; pass++) {
    direction = addScaled(highestAt(direction.map((each) => (each * size) / length)).slice(), -1, still)
    length = dynamics.distance(direction)
    rates = [length / size, ...rates.slice(0, 3)]
  }
  // A complex pair makes the growth swing from pass to pass.
  return rates.reduce((product, rate) => product * rate, 1) ** (1 / rates.length) || 0
}
