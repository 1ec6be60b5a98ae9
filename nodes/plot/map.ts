import { plotSocket, runsSocket } from '../../src/graph/core-sockets'
import { defineNode } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'
import { many } from '../../src/graph/socket'
import { resultParams } from './result-params'

export const mapPlot = defineNode({
  type: 'plot.map',
  title: 'Map',
  summary: 'Draws a result in colour over two swept values: as cells for a grid, and as points for random values.',
  keywords: 'heat map, contour, response surface',
  inputs: { runs: many(runsSocket) },
  params: {
    ...resultParams,
    x: param.text({ title: 'Horizontal axis', default: '', help: 'The id or name of a list. Empty means the first.' }),
    y: param.text({ title: 'Vertical axis', default: '', help: 'Another list. Empty means the next.' }),
  },
  output: plotSocket,
  load: () => import('../../src/graph/plots/study'),
  run: ({ runs }, params, context) => context.code.mapRequest(runs.flat(), params, context),
})
