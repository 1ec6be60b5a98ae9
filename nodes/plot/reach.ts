import { plotSocket } from '../../src/graph/core-sockets'
import { defineNode } from '../../src/graph/define-node'
import { overlaidInputs, plotHeading } from '../../src/graph/plots/request'

export const reachPlot = defineNode({
  type: 'plot.reach',
  title: 'Reachable ends',
  summary: 'Draws the ends that a shooting analysis can reach, and its way to the target.',
  keywords: 'chart, shooting, workspace',
  inputs: overlaidInputs,
  params: {},
  output: plotSocket,
  run({ runs, data }, _, context) {
    if (runs.some((own) => own.length > 0 && !own.some(({ reach }) => reach)))
      context.report('warning', 'Only the runs of analysis.shooting have ends to draw.')
    return { kind: 'reach' as const, ...plotHeading(runs.flat(), 'Reachable ends', context, data) }
  },
})
