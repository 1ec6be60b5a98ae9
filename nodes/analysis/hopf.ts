import { runsSocket } from '../../src/graph/core-sockets'
import { defineNode } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'
import { studyInputs } from './params'
import { oneJob } from './sharing'

export const hopfAnalysis = defineNode({
  type: 'analysis.hopf',
  title: 'Hopf point',
  summary:
    'Scans a flow’s Hopf indicator over frequency, then refines its minimum to the λ, frequency and mode at which the flow begins to oscillate.',
  keywords: 'flutter, vortex shedding, oscillation',
  source: 'Cadou, Potier-Ferry and Cochelin (2006)',
  inputs: { model: studyInputs.model, probes: studyInputs.probes },
  params: {
    lambda: param.number({
      title: 'Start at λ',
      default: 1,
      help: 'Where to scan: a rough guess of the Hopf point.',
      main: true,
    }),
    maxOmega: param.number({
      title: 'Highest frequency ω',
      advanced: true,
      default: 0,
      min: 0,
      help: 'The highest angular frequency. 0 takes it from the flow’s rate of shear.',
    }),
    refine: param.boolean({ default: true, help: 'Whether to go on from the scan to the Hopf point.' }),
  },
  output: runsSocket,
  sharing: oneJob,
  load: () => import('../../src/analysis/hopf'),
  run: (inputs, params, context) => context.code.analyseHopf(inputs, params, context),
})
