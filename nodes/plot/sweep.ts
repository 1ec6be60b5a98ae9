import { plotSocket } from '../../src/graph/core-sockets'
import { defineNode } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'
import { sweepRequest } from '../../src/graph/plots/sweep'
import { overlaidInputs } from '../../src/graph/plots/request'
import { resultParams } from './result-params'

export const sweepPlot = defineNode({
  type: 'plot.sweep',
  title: 'Sweep plot',
  summary: 'Draws a result, such as the limit load or the time, against the swept value, with a curve for each solver.',
  inputs: overlaidInputs,
  params: {
    ...resultParams,
    list: param.text({
      default: '',
      help: 'The horizontal axis: the id or name of a list or range. Empty means the one with most values.',
    }),
    logarithmic: param.boolean({ default: false, help: 'Whether the horizontal axis is logarithmic.' }),
  },
  output: plotSocket,
  run: ({ runs, data }, params, context) => sweepRequest(runs.flat(), data, params, context),
})
