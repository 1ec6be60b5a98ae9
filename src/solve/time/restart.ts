import { addScaled } from '../../linalg/vector'
import { newton } from '../nonlinear/newton'
import type { Dynamics, Guess, Motion } from './dynamics'
import { implicitEuler, type Rates } from './formulas'
import type { Course } from './integrator'
import type { Attempt } from './march'
import { StepSolver } from './step-solver'

/** In an impact each iteration about halves the gap, and the residual hardly falls until that has all but closed. */
const SETTINGS = { corrector: newton, tolerance: 1e-9, maxIterations: 40 }

/** A guess with these values, for a step from `now`. */
export function guessAt(
  dynamics: Dynamics,
  now: Motion,
  rates: Rates,
  time: number,
  near: Float64Array,
  past: Guess['past'],
): Guess {
  const values = dynamics.prescribe(near, time)
  const change = now.velocity.map((_, i) => values[i] - now.values[i])
  const [velocity, acceleration] = [rates.velocity, rates.acceleration].map((still, k) =>
    addScaled(still.slice(), rates.slopes[k], change),
  )
  return { time, values, velocity, acceleration, slopes: rates.slopes, past }
}

/**
 * An implicit Euler step, which bears an impulse. It stops a node that would pass through a contact plane. The contact's
 * energy grows with the logarithm of the gap, so a rebound would need a gap and a step too small to compute with. Only the
 * energy of the node's own mass is lost, which vanishes as the cells get smaller: the body still rebounds by its waves.
 */
export function impulsiveStep(
  { dynamics, workspace }: Pick<Course, 'dynamics' | 'workspace'>,
  now: Motion,
  time: number,
  step: number,
): Attempt {
  const solver = new StepSolver(dynamics, workspace, [SETTINGS], Infinity)
  const { forceScale } = workspace
  const [rates, past] = [
    implicitEuler.begin(now, dynamics.order).ratesAfter(step),
    [{ time: time - step, values: now.values }],
  ]
  const from = (near: Float64Array): Attempt => solver.solve(guessAt(dynamics, now, rates, time, near, past))
  const coasting = from(addScaled(now.values.slice(), dynamics.order === 2 ? step : 0, now.velocity))
  let attempt = coasting.isBlocked ? from(now.values) : coasting
  // Rounding is judged by the starting point, and a closed gap has far more of it than an open one.
  if (attempt.failure) attempt = from(attempt.motion.values)
  // An impulse is no force to measure later residuals by.
  workspace.forceScale = forceScale
  return { ...attempt, isBlocked: coasting.isBlocked }
}

/**
 * A motion just after the start or a jump of the loads, with the true acceleration. Constraints and unknowns without mass
 * make M singular, so this takes three implicit Euler steps of the length `instant` instead of solving with M.
 *
 * The first stands still in time, and lets all jump that must. The second makes the velocity fit the constraints. The
 * third gives the acceleration.
 */
export function restart(
  course: Pick<Course, 'dynamics' | 'workspace' | 'schedule'>,
  from: Motion,
  instant: number,
): Attempt {
  const time = course.schedule.after(from.time)
  const first = impulsiveStep(course, { ...from, velocity: new Float64Array(course.dynamics.size) }, time, instant)
  if (first.failure) return first
  const second = impulsiveStep(course, { ...first.motion, velocity: from.velocity }, time + instant, instant)
  if (second.failure) return second
  const third = impulsiveStep(course, second.motion, time + 2 * instant, instant)
  return { ...third, isBlocked: second.isBlocked || third.isBlocked }
}
