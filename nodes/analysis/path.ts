import { runsSocket } from '../../src/graph/core-sockets'
import { defineNode } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'
import { figure, lambdaOf } from '../../src/solve/load-factor'
import { followPath, type PathOptions } from '../../src/solve/path/follow'
import { startingPoint } from '../../src/solve/path/start'
import type { Workspace } from '../../src/solve/workspace'
import type { Recorder } from '../shared/recorder'
import type { Strategy } from '../shared/sockets'
import { goalOf, goalParams, openStudy, runEach, studyInputs, type Solving } from '../shared/study'

export const pathAnalysis = defineNode({
  type: 'analysis.path',
  title: 'Path',
  summary: 'Follows the equilibrium path from λ = 0 to a target, once with each solver, and locates its limit points.',
  inputs: studyInputs,
  params: {
    ...goalParams,
    control: param.choice({
      default: 'arc-length',
      options: ['arc-length', 'load'],
      help: 'Arc-length control passes limit points and snap-backs. Load control stops at the first limit point.',
    }),
    maxSteps: param.integer({ default: 500, min: 1, max: 100_000, help: 'A run that needs more steps has failed.' }),
    stability: param.boolean({ default: true, help: 'Whether to watch for bifurcations along the path.' }),
  },
  output: runsSocket,
  *run({ model, solvers, probes }, params, context) {
    const study = openStudy('path', model, probes, context)
    const options = { ...params, goal: goalOf(study, params) }
    return yield* runEach(study, solvers.flat(), (...run) => trace(options, ...run))
  },
})

function* trace(options: PathOptions, { method }: Strategy, workspace: Workspace, recorder: Recorder): Solving {
  const { measure, target } = options.goal
  const start = yield* startingPoint(workspace, method, options.maxSteps)
  if (start.failure) return start.failure
  recorder.add(start.point.state)
  recorder.inspect(start.point)

  const first = measure.value(start.point.state)
  const steps = followPath(workspace, method, start.point.state, options)
  for (let [before, done] = [0, 0]; ;) {
    const next = steps.next()
    if (next.done) return next.value.failure
    const { states, limits, end, residuals, bifurcated } = next.value
    for (const state of states) {
      const reading = recorder.add(state)
      if (limits.includes(state)) recorder.events.push({ kind: 'limit', ...reading })
    }
    recorder.addResiduals(residuals)
    recorder.inspect(end)
    if (bifurcated) {
      const range = `λ = ${figure(before)} and ${figure(lambdaOf(end.state))}`
      recorder.warn(`The path passes a bifurcation between ${range}. The structure may leave this curve there.`)
    }
    before = lambdaOf(end.state)
    yield (done = Math.min(1, Math.max(done, (measure.value(end.state) - first) / (target - first))))
  }
}
