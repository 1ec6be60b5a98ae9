import { plotSocket, runsSocket } from '../../src/graph/core-sockets'
import { defineNode } from '../../src/graph/define-node'
import { plotHeading } from '../../src/graph/plot-request'
import { many } from '../../src/graph/socket'

export const residualPlot = defineNode({
  type: 'plot.residual',
  title: 'Residual plot',
  summary: 'Draws the relative residual of each run, iteration by iteration and step by step, on a logarithmic scale.',
  inputs: { runs: many(runsSocket) },
  params: {},
  output: plotSocket,
  run: ({ runs }, _params, context) => ({
    kind: 'residual' as const,
    ...plotHeading(runs.flat(), 'Residuals', context),
  }),
})
