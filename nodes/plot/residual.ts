import { plotSocket, runsSocket } from '../../src/graph/core-sockets'
import { defineNode } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'
import { plotHeading } from '../../src/graph/plots/request'
import { many } from '../../src/graph/socket'

export const residualPlot = defineNode({
  type: 'plot.residual',
  title: 'Residual plot',
  summary: 'Draws the relative residual of each run, iteration by iteration and step by step, on a logarithmic scale.',
  keywords: 'chart, convergence',
  inputs: { runs: many(runsSocket) },
  params: {
    x: param.choice({
      title: 'Horizontal axis',
      default: 'steps',
      options: ['steps', 'iterations', 'solves', 'seconds'],
      help: 'The horizontal axis: the step, or the cost so far. A single correction has no steps, and takes iterations.',
    }),
  },
  output: plotSocket,
  run: ({ runs }, { x }, context) => ({
    kind: 'residual' as const,
    ...plotHeading(runs.flat(), 'Residuals', context),
    x,
  }),
})
