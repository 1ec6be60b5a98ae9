import { plotSocket } from '../../src/graph/core-sockets'
import { defineNode } from '../../src/graph/define-node'
import { overlaidInputs, plotHeading } from '../../src/graph/plot-request'

export const hopfPlot = defineNode({
  type: 'plot.hopf',
  title: 'Hopf indicator plot',
  summary: 'Draws the Hopf indicator against frequency, where it was scanned and at the Hopf point.',
  inputs: overlaidInputs,
  params: {},
  output: plotSocket,
  run(inputs, _, context) {
    const runs = inputs.runs.flat()
    if (runs.some((run) => run.status === 'converged' && !run.hopfIndicators))
      context.report('warning', 'Only the runs of analysis.hopf have an indicator to draw.')
    return { kind: 'hopf' as const, ...plotHeading(runs, 'Hopf indicator', context, inputs.data) }
  },
})
