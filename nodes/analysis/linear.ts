import { Recorder } from '../../src/analysis/recording/recorder'
import { openStudy, studyInputs } from '../../src/analysis/study'
import { Model } from '../../src/fem/model/model'
import { runsSocket } from '../../src/graph/core-sockets'
import { defineNode } from '../../src/graph/define-node'
import { linearResponse } from '../../src/solve/linear/linear-response'
import { direct } from '../../src/solve/linear/method'
import { Workspace } from '../../src/solve/workspace'
import { oneJob } from './sharing'

export const linearAnalysis = defineNode({
  type: 'analysis.linear',
  title: 'Linear response',
  summary: 'Solves the problem linearised about the unloaded state, at λ = 1.',
  inputs: { model: studyInputs.model, probes: studyInputs.probes },
  params: {},
  output: runsSocket,
  sharing: oneJob,
  *run({ model, probes }, _, context) {
    if (model instanceof Model && model.past)
      throw new Error('The linear response is about the unloaded state, which a stage has left. Use analysis.path.')
    const study = openStudy('linear', model, probes, context)
    yield { fraction: 0, runs: [], job: { unknowns: model.unknowns, runs: 1 } }
    const workspace = new Workspace(model.problem, direct)
    const recorder = new Recorder(study, workspace)
    const before = workspace.stamp()
    const { states, residuals, failure } = linearResponse(workspace)
    for (const state of states) recorder.add(state)
    recorder.addResiduals(residuals.map((error, i) => ({ error, ...(i === 0 ? before : workspace.stamp()) })))
    return [recorder.finish(failure)]
  },
})
