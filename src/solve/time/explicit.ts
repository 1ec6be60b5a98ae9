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
  /** Whether its dynamics take an implicit step of one instant, which hides what is faster than that. */
  readonly projects?: boolean
  step(field: Field, now: Motion, time: number): Motion
}

const sum = (start: Float64Array, weights: readonly number[], ...rates: readonly Float64Array[]): Float64Array => {
  const result = start.slice()
  addCombination(result.subarray(0, rates[0].length), weights, rates)
  return result
}

/** In the form of Verlet, which has velocities at whole steps. Forces that depend on those see an extrapolation. */
const VERLET: ExplicitMethod = {
  errorConstant: 1 / 12,
  limits: [2, 1],
  needsInertia: true,
  step(field, { time: start, values, velocity, acceleration }, time) {
    const h = time - start
    const end = field(time, sum(values, [h, (h * h) / 2], velocity, acceleration), sum(velocity, [h], acceleration))
    return { ...end, velocity: sum(end.velocity, [h / 2, -h / 2], end.acceleration, acceleration) }
  },
}

export const centralDifferences = explicit(VERLET)

/** For dynamics that project each step onto their constraints. Its positions are those of the symplectic Euler method. */
export const projection = explicit({ ...VERLET, projects: true })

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
/** Drift is pulled back within so many steps. That is a decay at γ h = 2 / LAG, which must stay well within `limits`. */
const LAG = 4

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
        : method.projects
          ? 'it found no state that meets the constraints, with all that has no mass in equilibrium'
          : 'the forces are not finite',
  })
  const stableStepAt = (now: Motion, instant: number): number => {
    const [byValues, byVelocity] = [false, true].map((isVelocity) =>
      isVelocity && dynamics.order === 1
        ? 0
        : fastestRate(dynamics, fieldOf(instant, Infinity), now, isVelocity, instant),
    )
    const [vibration, decay] = dynamics.order === 2 ? [Math.sqrt(byValues), byVelocity] : [0, byValues]
    const step = 1 / (vibration / method.limits[0] + decay / method.limits[1])
    return method.projects && step < 30 * instant ? stableStepAt(now, step / 100) : step
  }
  let [stable, latestInstant] = [{ step: 0, age: Infinity }, 0]
  return {
    accuracy: 2,
    errorConstant: method.errorConstant,
    radius: 0,
    remedy: 'Take an implicit integrator.',
    restart({ time, values, velocity }, instant) {
      // The rates of the drives are taken over an instant on either side, which must not reach back across the jump.
      const [field, h] = [fieldOf(instant, Infinity), 2 * instant]
      latestInstant = instant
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
      const end = method.step(fieldOf((latestInstant = h / 100), LAG * h), now, time)
      // A force that sets in within the step, as when a cable goes taut, has changed the velocity but not yet the values.
      const jolt = dynamics.order === 2 ? dynamics.distance(end.acceleration, now.acceleration) : 0
      return { ...attempt(end), hiddenError: method.errorConstant * h * h * jolt }
    },
    stableStep(now, isInDoubt) {
      if (++stable.age < (isInDoubt ? 10 : TRUSTED)) return stable.step
      stable = { step: stableStepAt(now, latestInstant), age: 0 }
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
  instant: number,
): number {
  const highestAt = (change: Float64Array): Float64Array => {
    const motion = isVelocity
      ? field(time, values, addScaled(velocity.slice(), 1, change))
      : field(time, addScaled(values.slice(), 1, change), velocity)
    return dynamics.order === 2 ? motion.acceleration : motion.velocity
  }
  const random = repeatableRandom()
  // The rates of constraints are differences over instants, and a change of velocity must stand out from their rounding.
  const extent = Number.isFinite(dynamics.extent) ? dynamics.extent * Math.max(1, isVelocity ? 1e-4 / instant : 0) : 0
  const size = 1e-8 * (Math.max(extent, dynamics.distance(isVelocity ? velocity : values)) || 1)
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
