import { plotSocket, runsSocket } from '../../src/graph/core-sockets'
import { defineNode } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'
import { modesRequest } from '../../src/graph/plots/modes'
import { many } from '../../src/graph/socket'

export const modesPlot = defineNode({
  type: 'plot.modes',
  title: 'Modes plot',
  summary: 'Draws the buckling load, frequency or loss factor of each mode against its number.',
  keywords: 'chart',
  inputs: { runs: many(runsSocket) },
  params: {
    y: param.choice({
      title: 'Vertical axis',
      default: 'value',
      options: ['value', 'lossFactor'],
      help: 'The vertical axis. The value is λ for buckling, and the frequency for vibration.',
      main: true,
    }),
  },
  output: plotSocket,
  run: ({ runs }, { y }, context) => modesRequest(runs.flat(), y, context),
})
