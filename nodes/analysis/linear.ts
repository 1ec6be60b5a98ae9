import { runsSocket } from '../../src/graph/core-sockets'
import { defineNode } from '../../src/graph/define-node'
import { studyInputs } from './params'
import { oneJob } from './sharing'

export const linearAnalysis = defineNode({
  type: 'analysis.linear',
  title: 'Linear response',
  summary: 'Solves the problem linearised about the unloaded state, at λ = 1.',
  keywords: 'static, linear static, stress, deflection',
  inputs: { model: studyInputs.model, probes: studyInputs.probes },
  params: {},
  output: runsSocket,
  sharing: oneJob,
  load: () => import('../../src/analysis/linear'),
  run: (inputs, params, context) => context.code.analyseLinear(inputs, params, context),
})
