import { plotSocket } from '../../src/graph/core-sockets'
import { defineNode } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'
import { spectrumRequest } from '../../src/graph/plots/motion'
import { overlaidInputs } from '../../src/graph/plots/request'
import { fromTime } from './from-time'

export const spectrumPlot = defineNode({
  type: 'plot.spectrum',
  title: 'Spectrum plot',
  summary: 'Draws the amplitude of a probe against frequency, and marks the highest peak.',
  keywords: 'chart, FFT, Fourier, frequency, Strouhal',
  inputs: overlaidInputs,
  params: {
    probe: param.text({ default: '', help: 'A probe’s name, or lambda. Empty means the first probe.' }),
    from: fromTime,
    upTo: param.number({
      title: 'Highest frequency',
      default: 0,
      min: 0,
      dimension: '1 / time',
      help: 'Where the horizontal axis ends. 0 shows all that reaches 1 % of the largest amplitude.',
    }),
  },
  output: plotSocket,
  run: ({ runs, data }, params, context) => spectrumRequest(runs.flat(), data, params, context),
})
