import { plotSocket } from '../../src/graph/core-sockets'
import { defineNode } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'
import { pathRequest } from '../../src/graph/plots/path'
import { overlaidInputs } from '../../src/graph/plots/request'

export const pathPlot = defineNode({
  type: 'plot.path',
  title: 'Path plot',
  summary:
    'Draws the equilibrium path of each run, with its critical points, and dashed where it is unstable: a load–deflection curve by default.',
  keywords: 'chart, curve, load-deflection, graph',
  inputs: overlaidInputs,
  params: {
    x: param.text({
      title: 'Horizontal axis',
      default: '',
      help: 'The horizontal axis: a probe’s name, or lambda. Empty means the first probe. For a flow, use lambda.',
    }),
    y: param.text({
      title: 'Vertical axis',
      default: '',
      help: 'The vertical axis: a probe’s name, or lambda. Empty means lambda, or the first probe if x is lambda.',
    }),
  },
  output: plotSocket,
  run: ({ runs, data }, params, context) => pathRequest(runs.flat(), data, params, context),
})
