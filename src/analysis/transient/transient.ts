import { ModelDynamics } from '../../fem/dynamics/model-dynamics'
import type { Movable } from '../../fem/dynamics/movable'
import { requireElements, type Model } from '../../fem/model/model'
import { ModelError } from '../../fem/model/model-error'
import type { Solvable } from '../../fem/model/solvable'
import type { NodeContext } from '../../graph/define-node'
import type { Run } from '../../graph/result'
import { figure } from '../../solve/load-factor'
import type { CorrectorSettings } from '../../solve/nonlinear/corrector'
import { seriesCorrector } from '../../solve/nonlinear/series-corrector'
import { generalizedAlpha } from '../../solve/time/formulas'
import type { History } from '../../solve/time/history'
import { implicit } from '../../solve/time/implicit'
import { Schedule } from '../../solve/time/schedule'
import { MotionRecorder } from '../recording/motion-recorder'
import type { IntegratorChoice, Strategy } from '../strategy'
import { executeRuns, openStudy, type Analysing, type PlannedRun, type StudyInputs } from '../study'
import { historyOfFormula, type TimeFormula } from './histories'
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

/** It is taken if no integrator is wired. */
const USUAL = implicit(generalizedAlpha(0.5))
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
  for (const history of dynamicsOf().histories) history.corners(begin, begin + duration)

  const planned = pairings.map(({ strategy, choice, isSolved }): PlannedRun<MotionRecorder> => ({
    strategy,
    *solve(_, workspace, recorder) {
      recorder.names = { integrator: choice?.id ?? null, ...(!isSolved && { solver: null }) }
      const dynamics = dynamicsOf()
      const start = yield* startOf(model, dynamics, workspace, origin)
      if (typeof start === 'string') return start
      const schedule = new Schedule(dynamics.histories, begin, begin + duration)
      const isAtRest = !origin && !start.velocity.some(Boolean)
      const integrator = choice?.integrator ?? USUAL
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

/** Checks that the model can move, and gives what makes the dynamics for each run. */
function movable(given: Solvable, lambda: History, hasOrigin: boolean, context: NodeContext): () => Movable {
  const model = requireElements(given, 'A motion')
  checkMasses(model, context)
  const { loading, problem, past, mechanism } = model
  const isDriven = [loading.translations, loading.rotations].some(({ all }) => all.some(({ value }) => value !== 0))
  if (!(
    hasOrigin ||
    past ||
    isDriven ||
    problem.isLoaded ||
    loading.launches.length > 0 ||
    (mechanism && problem.preload)
  ))
    throw new ModelError(
      'Nothing sets the model in motion. Wire a scaled load, a drive or a starting velocity, or start from another run.',
      model.source,
    )
  if (mechanism)
    context.report(
      'note',
      `${mechanism.text.split('. ')[0]}.${problem.preload && !past ? ' So its constant loads come on suddenly.' : ''}`,
    )
  return () => new ModelDynamics(model, lambda)
}

function checkMasses({ discretization: { blocks }, loading: { masses } }: Model, { report }: NodeContext): void {
  const weightless = blocks.filter(({ mass, isSpring }) => mass === 0 && !isSpring)
  if (masses.size === 0 && blocks.every(({ mass }) => mass === 0))
    throw new ModelError(
      'This part has no mass, so it cannot move in time. Give its material a density, or wire condition.mass.',
      blocks[0].source,
    )
  for (const source of new Set(weightless.map((block) => block.source)))
    report(
      masses.size > 0 ? 'note' : 'warning',
      'This part has no density, so it follows the motion without inertia of its own.',
      source,
    )
}
