import type { NodeContext } from '../graph/define-node'
import type { StepCurve } from '../graph/result'
import { anm } from '../solve/continuation/anm'
import { inspectStep, type InspectedCurve } from '../solve/continuation/inspect'
import { reachLoad } from '../solve/continuation/start'
import { direct } from '../solve/linear/method'
import { Tangent } from '../solve/tangent'
import { goalOf, openStudy, runEach, type Analysing, type GoalParams, type StudyInputs } from './study'
import { traceFromRest } from './trace'

export interface StepParams extends GoalParams {
  readonly from: number
  readonly order: number
  readonly tolerance: number
  readonly span: number
}

/** Follows the true path, and records the approximants of one ANM step beside it. */
export function* analyseStep(
  { model, probes }: Pick<StudyInputs, 'model' | 'probes'>,
  params: StepParams,
  context: NodeContext,
): Analysing {
  const study = openStudy('path', model, probes, context)
  const options = { goal: goalOf(study, params), control: 'arc-length', maxSteps: 500 } as const
  const truth = { order: 20, tolerance: 1e-9, representation: 'pade' } as const
  const strategy = {
    solver: context.id,
    accelerator: null,
    label: 'True path',
    method: anm(truth),
    tolerance: truth.tolerance,
    linear: direct,
  }

  return yield* runEach(study, [strategy], function* (_, workspace, recorder) {
    const { point, failure } = yield* reachLoad(workspace, params.from)
    if (failure) return failure
    const tangent = new Tangent(workspace, point.state)
    if (params.from === 0) workspace.beginPath(tangent.response)
    workspace.nearby = tangent.linearization
    const station = { point, tangent, heading: tangent.response.map((value) => (params.from < 0 ? -value : value)) }
    const step = inspectStep(
      { ...options, workspace, origin: tangent },
      station,
      params.order,
      params.tolerance,
      params.span,
    )
    if (!step) return `No step from λ = ${params.from} meets the tolerance. Loosen it.`
    const curveOf = ({ states, end }: InspectedCurve): StepCurve => ({
      points: states.map((state) => recorder.peek(state)),
      end: end && recorder.peek(end),
    })
    recorder.step = { ...step, series: curveOf(step.series), pade: curveOf(step.pade) }
    workspace.forceScale = 0
    recorder.startCounting()
    return yield* traceFromRest(options, strategy, workspace, recorder)
  })
}
