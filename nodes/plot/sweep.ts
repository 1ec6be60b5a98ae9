import { plotSocket } from '../../src/graph/core-sockets'
import { defineNode } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'
import { overlaidInputs } from '../../src/graph/plots/request'
import { listParam, resultParams } from './result-params'

export const sweepPlot = defineNode({
  type: 'plot.sweep',
  title: 'Sweep plot',
  summary: 'Draws a result, such as the limit load or the time, against the swept value, with a curve for each solver.',
  keywords: 'chart, study, response spectrum',
  inputs: overlaidInputs,
  params: {
    ...resultParams,
    list: listParam('The horizontal axis'),
    logarithmic: param.boolean({ default: false, help: 'Whether the horizontal axis is logarithmic.' }),
  },
  output: plotSocket,
  load: () => import('../../src/graph/plots/study'),
  run: ({ runs, data }, params, context) => context.code.sweepRequest(runs.flat(), data, params, context),
})
