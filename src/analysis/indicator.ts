import type { NodeContext } from '../graph/define-node'
import { labelOf } from '../graph/label'
import { anm } from '../solve/continuation/anm'
import { followIndicator } from '../solve/continuation/critical/follow-indicator'
import { startingPoint } from '../solve/continuation/start'
import { direct } from '../solve/linear/method'
import { figure, lambdaOf } from '../solve/load-factor'
import { goalOf, openStudy, runEach, type Analysing, type GoalParams, type StudyInputs } from './study'

/** The indicator has a pole between its zeros. Points beyond this size would flatten the rest of the plot. */
const LARGEST_DRAWN = 3

export interface IndicatorParams extends GoalParams {
  readonly forces: number
  readonly order: number
  readonly tolerance: number
  readonly maxSteps: number
}

/** Follows a path by ANM, and records the bifurcation indicator along it as a probe. */
export function* analyseIndicator(
  { model, probes }: Pick<StudyInputs, 'model' | 'probes'>,
  params: IndicatorParams,
  context: NodeContext,
): Analysing {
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
}
