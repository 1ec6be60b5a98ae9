import { plotSocket } from '../../src/graph/core-sockets'
import { defineNode } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'
import { historyRequest } from '../../src/graph/plots/motion'
import { overlaidInputs } from '../../src/graph/plots/request'

export const historyPlot = defineNode({
  type: 'plot.history',
  title: 'History plot',
  summary: 'Draws the probes of a motion, or its load factor, against time.',
  keywords: 'chart, time history, response, transient',
  inputs: overlaidInputs,
  params: {
    y: param.text({
      title: 'Vertical axis',
      default: '',
      help: 'Names of probes, or lambda, with commas between them. Empty means the first probe, and all that read the same quantity.',
    }),
  },
  output: plotSocket,
  run: ({ runs, data }, { y }, context) => historyRequest(runs.flat(), data, y, context),
})
