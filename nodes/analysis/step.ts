import { runsSocket } from '../../src/graph/core-sockets'
import { defineNode } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'
import { tolerance } from '../params'
import { goalParams, studyInputs } from './params'
import { oneJob } from './sharing'

export const stepAnalysis = defineNode({
  type: 'analysis.step',
  title: 'Step inspector',
  summary:
    'Follows the true path to a target, and lays one ANM step open beside it: its series, its Padé form and its poles.',
  inputs: { model: studyInputs.model, probes: studyInputs.probes },
  params: {
    from: param.number({
      title: 'Start at λ',
      default: 0,
      help: 'The λ on the path at which the step starts.',
      main: true,
    }),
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
  load: () => import('../../src/analysis/step'),
  run: (inputs, params, context) => context.code.analyseStep(inputs, params, context),
})
