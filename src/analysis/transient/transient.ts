import { checkExplicit } from '../../fem/dynamics/explicit-dynamics'
import { Model } from '../../fem/model/model'
import type { NodeContext } from '../../graph/define-node'
import type { Run } from '../../graph/result'
import { figure } from '../../solve/load-factor'
import type { CorrectorSettings } from '../../solve/nonlinear/corrector'
import { seriesCorrector } from '../../solve/nonlinear/series-corrector'
import { bdf2, generalizedAlpha } from '../../solve/time/formulas'
import { implicit } from '../../solve/time/implicit'
import { Schedule } from '../../solve/time/schedule'
import { MotionRecorder } from '../recording/motion-recorder'
import type { IntegratorChoice, Strategy } from '../strategy'
import { executeRuns, openStudy, type Analysing, type PlannedRun, type StudyInputs } from '../study'
import { historyOfFormula, type TimeFormula } from './histories'
import { movable } from './movable'
import { pairingsOf } from './pairings'
import { originOf, startOf, type StartParams } from './start'

export interface TransientInputs extends StudyInputs {
  readonly integrators: readonly IntegratorChoice[]
  readonly from?: readonly Run[]
}

export interface TransientParams extends StartParams {
  readonly duration: number
  readonly step: number
  readonly lambda: TimeFormula
  readonly tolerance: number
  readonly maxSteps: number
}

/** One is taken if no integrator is wired. Without inertia there is no acceleration for generalised-α to carry on. */
const [USUAL, WITHOUT_INERTIA] = [implicit(generalizedAlpha(0.5)), implicit(bdf2)]
/** Each report copies the readings so far, so there is one only every so many milliseconds. */
const REPORT_INTERVAL = 30

/** Follows the motion once with each pair of a solver and an integrator. */
export function* analyseTransient(inputs: TransientInputs, params: TransientParams, context: NodeContext): Analysing {
  const [{ model }, { duration, step, tolerance, maxSteps }] = [inputs, params]
  const study = openStudy('transient', model, inputs.probes, context)
  const origin = inputs.from && originOf(model, inputs.from, params)
  const [lambda, begin] = [historyOfFormula('lambda', params.lambda), origin?.time ?? 0]
  const pairings = pairingsOf(inputs)
  if (pairings.length === 0) throw new Error('No solver is wired. Wire one, such as solver.modified-newton.')
  if (step > 0 && duration / step > maxSteps * (1 + 1e-9))
    throw new Error(
      `That makes ${figure(duration / step)} steps, and maxSteps is ${maxSteps}. Lengthen step, or raise maxSteps.`,
    )
  const dynamicsOf = movable(model, lambda, origin !== undefined, context)
  for (const { strategy, choice, isSolved } of pairings)
    if (!isSolved && model instanceof Model) checkExplicit(model, strategy.solver, choice?.projects)
  for (const history of dynamicsOf().histories) history.corners(begin, begin + duration)

  const planned = pairings.map(({ strategy, choice, isSolved }): PlannedRun<MotionRecorder> => ({
    strategy,
    *solve(_, workspace, recorder) {
      recorder.names = { integrator: choice?.id ?? null, ...(!isSolved && { solver: null }) }
      const dynamics = dynamicsOf(isSolved ? undefined : workspace, choice?.projects)
      dynamics.duration = duration
      const start = yield* startOf(model, dynamics, workspace, origin)
      if (typeof start === 'string') return start
      const schedule = new Schedule(dynamics.histories, begin, begin + duration)
      const isAtRest = model instanceof Model && !origin && !start.velocity.some(Boolean)
      const integrator = choice?.integrator ?? (dynamics.isMassless ? WITHOUT_INERTIA : USUAL)
      const steps = integrator.follow({
        dynamics,
        workspace,
        schedule,
        start,
        isAtRest,
        step,
        tolerance,
        correctors: correctorsOf(strategy),
      })
      for (let due = 0; ;) {
        const { done, value } = steps.next()
        if (done) return value ?? void recorder.review(step > 0)
        recorder.record(dynamics, schedule, start, value)
        const { time } = value.motion
        if (!value.isRestart && ++workspace.work.steps >= maxSteps && time < schedule.end) {
          recorder.blameAnalysis()
          return `t reached ${figure(time)}, not ${figure(schedule.end)}, within ${maxSteps} steps. Raise maxSteps or the tolerance.`
        }
        if (performance.now() < due) continue
        yield (time - begin) / duration
        due = performance.now() + REPORT_INTERVAL
      }
    },
  }))
  return yield* executeRuns(
    study,
    planned.filter((_, index) => (context.job ?? index) === index),
    MotionRecorder,
  )
}

function correctorsOf({ order, tolerance, correctorSettings }: Strategy): CorrectorSettings[] {
  const series = order ? [{ corrector: seriesCorrector(order, tolerance), tolerance, maxIterations: 10 }] : []
  return [...series, ...(correctorSettings ? [correctorSettings] : [])]
}
