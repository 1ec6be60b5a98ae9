import { goalOf, goalParams, openStudy, runEach, studyInputs } from '../../src/analysis/study'
import { traceFromRest } from '../../src/analysis/trace'
import { runsSocket } from '../../src/graph/core-sockets'
import { defineNode } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'
import type { StepCurve } from '../../src/graph/result'
import { anm } from '../../src/solve/continuation/anm'
import { inspectStep, type InspectedCurve } from '../../src/solve/continuation/inspect'
import { reachLoad } from '../../src/solve/continuation/start'
import { direct } from '../../src/solve/linear/method'
import { Tangent } from '../../src/solve/tangent'
import { tolerance } from '../params'
import { oneJob } from './sharing'

export const stepAnalysis = defineNode({
  type: 'analysis.step',
  title: 'Step inspector',
  summary:
    'Follows the true path to a target, and lays one ANM step open beside it: its series, its Padé form and its poles.',
  inputs: { model: studyInputs.model, probes: studyInputs.probes },
  params: {
    from: param.number({ default: 0, help: 'The λ on the path at which the step starts.', main: true }),
    order: param.integer({ default: 20, min: 2, max: 60, help: 'Of the series.' }),
    tolerance,
    span: param.number({
      default: 2.5,
      min: 1,
      max: 20,
      help: 'How far the curves are drawn, in lengths of the Padé step.',
    }),
    ...goalParams,
  },
  output: runsSocket,
  sharing: oneJob,
  *run({ model, probes }, params, context) {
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
  },
})
