import { figure } from '../load-factor'
import type { Motion } from './dynamics'
import { Extrapolation } from './extrapolation'
import type { ImplicitMethod } from './formulas'
import type { Advance, Course, Integrator } from './integrator'
import { guessAt, restart } from './restart'
import { StepControl } from './step-control'
import { StepSolver } from './step-solver'

/** As a share of the duration. */
const SHORTEST_STEP = 1e-9

/** Steps by an implicit method. Each step is solved from the extrapolation of those before, whose miss also gives its error. */
export const implicit = (method: ImplicitMethod): Integrator => ({
  *follow(course) {
    const { dynamics, workspace, schedule, correctors } = course
    const [solver, control] = [new StepSolver(dynamics, workspace, correctors), new StepControl(course, method)]
    for (let now = course.start; now.time < schedule.end;) {
      control.restart()
      const room = schedule.landingAfter(now.time).time - now.time
      const { motion, failure } = restart(course, now, Math.min(control.length / (course.step ? 1000 : 100), room / 4))
      if (failure)
        return `The motion cannot ${now === course.start ? 'start' : `go on from t = ${figure(now.time)}`}: ${failure}. Bring drives on gradually, and check the starting shape.`
      yield { motion, isRestart: true }
      const ending = yield* untilJump(course, method, solver, control, {
        ...motion,
        values: dynamics.commit(motion.values),
      })
      if (typeof ending === 'string') return ending
      now = ending
    }
    return undefined
  },
})

/** Gives the motion at the next jump of the loads or at the end, or else why it stopped. */
function* untilJump(
  { dynamics, schedule, step: fixed }: Course,
  method: ImplicitMethod,
  solver: StepSolver,
  control: StepControl,
  start: Motion,
): Generator<Advance, Motion | string> {
  const past = new Extrapolation(start, method.accuracy)
  let [now, formula] = [start, method.begin(start, dynamics.order)]
  for (;;) {
    const { time, isJump } = control.endAfter(now.time)
    const step = time - now.time
    const [rates, predicted] = [formula.ratesAfter(step), past.at(time, dynamics.size)]
    const guess = guessAt(dynamics, now, rates, time, predicted, past.past.slice(-2))
    let solved = solver.solve(guess)
    // An extrapolation may overshoot, as through a contact plane. A fixed step is worth another try.
    if (solved.failure && fixed > 0) solved = solver.solve(guessAt(dynamics, now, rates, time, now.values, guess.past))
    const { motion, residuals, failure, isRescued } = solved

    const perMiss = failure ? undefined : past.derivativePerMiss(time)
    const from = (values: Float64Array): Float64Array => now.velocity.map((_, i) => motion.values[i] - values[i])
    const missed =
      perMiss && method.errorConstant * step ** (method.accuracy + 1) * perMiss * dynamics.lengthOf(from(predicted))
    const error = missed && control.measure(missed, time, motion.values, from(now.values))
    const { isCut } = control
    if (failure) control.shorten(step)
    else if (error === undefined || control.accepts(step, error)) {
      yield { motion, residuals, error, isCut, isRescued }
      now = { ...motion, values: dynamics.commit(motion.values) }
      if (isJump || time === schedule.end) return now
      formula = formula.next(now)
      past.add(now)
      continue
    }
    if (control.length < Math.max(SHORTEST_STEP * schedule.duration, fixed / 4096)) {
      const remedy = failure
        ? 'Allow more iterations, loosen the tolerance or try another solver.'
        : 'Check whether the solution grows without bound there.'
      return `No step beyond t = ${figure(now.time)} succeeded: ${failure ?? 'its error stayed too large'}. ${remedy}`
    }
  }
}
