import { runsSocket } from '../../src/graph/core-sockets'
import { defineNode } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'
import { modeCount, studyInputs } from './params'
import { oneJob } from './sharing'

export const vibrationAnalysis = defineNode({
  type: 'analysis.vibration',
  title: 'Natural frequencies',
  summary: 'The lowest frequencies, in cycles per unit time, of small vibrations about rest or about a loaded state.',
  keywords: 'modal, vibration, eigenfrequency, resonance',
  inputs: { model: studyInputs.model },
  params: {
    count: modeCount,
    lambda: param.number({
      title: 'Under the load λ',
      default: 0,
      help: 'The load factor of that state. Constant loads always act.',
      main: true,
    }),
  },
  output: runsSocket,
  sharing: oneJob,
  load: () => import('../../src/analysis/vibration'),
  run: (inputs, params, context) => context.code.analyseVibration(inputs, params, context),
})
