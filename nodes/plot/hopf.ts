import { plotSocket } from '../../src/graph/core-sockets'
import { defineNode } from '../../src/graph/define-node'
import { hopfRequest } from '../../src/graph/plots/hopf'
import { overlaidInputs } from '../../src/graph/plots/request'

export const hopfPlot = defineNode({
  type: 'plot.hopf',
  title: 'Hopf indicator plot',
  summary: 'Draws the Hopf indicator against frequency, where it was scanned and at the Hopf point.',
  inputs: overlaidInputs,
  params: {},
  output: plotSocket,
  run: ({ runs, data }, _, context) => hopfRequest(runs.flat(), data, context),
})
