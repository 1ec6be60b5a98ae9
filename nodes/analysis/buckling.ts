import { runsSocket } from '../../src/graph/core-sockets'
import { defineNode } from '../../src/graph/define-node'
import { modeCount, studyInputs } from './params'
import { oneJob } from './sharing'

export const bucklingAnalysis = defineNode({
  type: 'analysis.buckling',
  title: 'Linear buckling',
  summary:
    'The lowest λ at which the stresses of the linear response cancel the stiffness. Constant loads are put on first.',
  keywords: 'critical load, stability, eigenvalue, euler',
  inputs: { model: studyInputs.model },
  params: { count: modeCount },
  output: runsSocket,
  sharing: oneJob,
  load: () => import('../../src/analysis/buckling'),
  run: (inputs, params, context) => context.code.analyseBuckling(inputs, params, context),
})
