import { runsSocket } from '../../src/graph/core-sockets'
import { defineNode } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'
import { goalParams, studyInputs } from './params'
import { jobPerSolver } from './sharing'

export const correctAnalysis = defineNode({
  type: 'analysis.correct',
  title: 'Correct a trial point',
  summary:
    'Stretches one Padé step to a target, then lets each solver correct that same point. Only the correction is counted.',
  source: 'Cadou, Duigou, Damil and Potier-Ferry (2009), §4',
  inputs: studyInputs,
  params: {
    from: param.number({ title: 'Start at λ', default: 0, help: 'The λ on the path at which the prediction starts.' }),
    order: param.integer({ default: 25, min: 1, max: 60, help: 'The order of the prediction.' }),
    ...goalParams,
    control: param.choice({
      default: 'arc-length',
      options: ['arc-length', 'load'],
      help: 'Corrections are normal to the prediction, or keep its load.',
    }),
  },
  output: runsSocket,
  sharing: jobPerSolver,
  load: () => import('../../src/analysis/correct'),
  run: (inputs, params, context) => context.code.analyseCorrection(inputs, params, context),
})
