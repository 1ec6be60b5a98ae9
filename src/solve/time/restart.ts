import { addScaled } from '../../linalg/vector'
import { newton } from '../nonlinear/newton'
import type { Dynamics, Guess, Motion } from './dynamics'
import { implicitEuler, type Rates } from './formulas'
import type { Course } from './integrator'
import type { Attempt } from './march'
import { StepSolver } from './step-solver'

const SETTINGS = { corrector: newton, tolerance: 1e-9, maxIterations: 30 }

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
 * A motion just after the start or a jump of the loads, with the true acceleration. Constraints and unknowns without mass
 * make M singular, so this takes three implicit Euler steps of the length `instant` instead of solving with M.
 *
 * The first stands still in time, and lets all jump that must. The second makes the velocity fit the constraints. The
 * third gives the acceleration.
 */
export function restart(
  { dynamics, workspace, schedule }: Pick<Course, 'dynamics' | 'workspace' | 'schedule'>,
  from: Motion,
  instant: number,
): Attempt {
  const solver = new StepSolver(dynamics, workspace, [SETTINGS])
  const { forceScale } = workspace
  const advance = (now: Motion, time: number): Attempt => {
    const near = now.values.slice()
    if (dynamics.order === 2) addScaled(near, instant, now.velocity)
    const solved = solver.solve(
      guessAt(dynamics, now, implicitEuler.begin(now, dynamics.order).ratesAfter(instant), time, near, [
        { time: time - instant, values: now.values },
      ]),
    )
    // An impulse is no force to measure later residuals by.
    workspace.forceScale = forceScale
    return solved
  }
  const time = schedule.after(from.time)
  let solved = advance({ ...from, velocity: new Float64Array(dynamics.size) }, time)
  if (!solved.failure) solved = advance({ ...solved.motion, velocity: from.velocity }, time + instant)
  if (!solved.failure) solved = advance(solved.motion, time + 2 * instant)
  return solved
}
