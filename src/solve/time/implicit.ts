import type { Formula, ImplicitMethod } from './formulas'
import type { Course, Integrator } from './integrator'
import { march, type Stepper } from './march'
import { guessAt, impulsiveStep, restart } from './restart'
import { StepSolver } from './step-solver'

export const implicit = (method: ImplicitMethod): Integrator => ({
  follow: (course) => march(course, stepperOf(method, course)),
})

function stepperOf(method: ImplicitMethod, course: Course): Stepper {
  const { dynamics, workspace, correctors, start } = course
  const solver = new StepSolver(dynamics, workspace, correctors)
  let formula: Formula = method.begin(start, dynamics.order)
  return {
    ...method,
    remedy: 'Allow more iterations, loosen the tolerance or try another solver.',
    restart(from, instant) {
      const attempt = restart(course, from, instant)
      formula = method.begin(attempt.motion, dynamics.order)
      return attempt
    },
    attempt(now, time, predicted, past) {
      const rates = formula.ratesAfter(time - now.time)
      const attempt = solver.solve(guessAt(dynamics, now, rates, time, predicted, past))
      // An extrapolation may overshoot. A fixed step is worth another try.
      return attempt.failure && !attempt.isBlocked && course.step > 0
        ? solver.solve(guessAt(dynamics, now, rates, time, now.values, past))
        : attempt
    },
    impact(now, time) {
      const attempt = impulsiveStep(course, now, time, time - now.time)
      if (!attempt.failure) formula = method.begin(attempt.motion, dynamics.order)
      return attempt
    },
    accept: (end) => void (formula = formula.next(end)),
  }
}
