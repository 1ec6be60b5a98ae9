import { goalOf, goalParams, openStudy, runEach, studyInputs } from '../../src/analysis/study'
import { pathParams } from '../../src/analysis/trace'
import { runsSocket } from '../../src/graph/core-sockets'
import { defineNode } from '../../src/graph/define-node'
import { labelOf } from '../../src/graph/label'
import { param } from '../../src/graph/param'
import { anm } from '../../src/solve/continuation/anm'
import { followIndicator } from '../../src/solve/continuation/critical/follow-indicator'
import { startingPoint } from '../../src/solve/continuation/start'
import { direct } from '../../src/solve/linear/method'
import { figure, lambdaOf } from '../../src/solve/load-factor'
import { tolerance } from '../params'
import { oneJob } from './sharing'

/** The indicator has a pole between its zeros. Points beyond this size would flatten the rest of the plot. */
const LARGEST_DRAWN = 3

export const indicatorAnalysis = defineNode({
  type: 'analysis.indicator',
  title: 'Bifurcation indicator',
  summary:
    'Follows a path by ANM, with a probe named indicator: a reduced stiffness that starts at 1 and is zero at each critical point.',
  source: 'Jamal et al. (2000); Cadou, Potier-Ferry and Cochelin (2006)',
  inputs: { model: studyInputs.model, probes: studyInputs.probes },
  params: {
    ...goalParams,
    forces: param.integer({
      default: 2,
      min: 1,
      max: 6,
      help: 'The number of perturbation forces. More push its poles further off.',
      main: true,
    }),
    order: param.integer({ default: 20, min: 4, max: 30, help: 'Of the series.' }),
    tolerance,
    maxSteps: pathParams.maxSteps,
  },
  output: runsSocket,
  sharing: oneJob,
  *run({ model, probes }, params, context) {
    const opened = openStudy('path', model, probes, context)
    if (opened.readers.has('indicator'))
      throw new Error('A probe is named indicator, as this analysis’s own is. Rename it.')
    const goal = goalOf(opened, params)
    let latest = 1
    const study = { ...opened, readers: new Map([['indicator', { read: () => latest }], ...opened.readers]) }
    const method = anm({ ...params, representation: 'pade' })
    const strategy = {
      solver: context.id,
      accelerator: null,
      ...labelOf(context, `Indicator, ${params.forces} ${params.forces > 1 ? 'forces' : 'force'}`),
      method,
      tolerance: params.tolerance,
      linear: direct,
    }

    return yield* runEach(study, [strategy], function* (_, workspace, recorder) {
      const { point, failure } = yield* startingPoint(workspace, method, params.maxSteps)
      if (failure) return failure
      recorder.add(point.state)
      const steps = followIndicator(workspace, point.state, { ...params, goal })
      for (;;) {
        const next = steps.next()
        if (next.done) return next.value
        const { points, end, doubtful } = next.value
        for (const waypoint of points) {
          latest = waypoint.indicator
          if (Math.abs(latest) <= LARGEST_DRAWN || waypoint === points.at(-1)) recorder.pass(waypoint)
        }
        recorder.inspect(end)
        if (doubtful)
          recorder.warn(
            `The indicator misjudges a critical point before λ = ${figure(lambdaOf(end.state))}. analysis.path counts them all.`,
          )
        yield Math.max(0, Math.min(1, goal.measure.value(end.state) / goal.target || 0))
      }
    })
  },
})
