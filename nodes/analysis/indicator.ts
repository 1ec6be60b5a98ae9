import { runsSocket } from '../../src/graph/core-sockets'
import { defineNode } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'
import { tolerance } from '../params'
import { goalParams, pathParams, studyInputs } from './params'
import { oneJob } from './sharing'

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
  load: () => import('../../src/analysis/indicator'),
  run: (inputs, params, context) => context.code.analyseIndicator(inputs, params, context),
})
