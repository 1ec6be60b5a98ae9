import { plotSocket, runsSocket } from '../../src/graph/core-sockets'
import { defineNode } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'
import { DIAGRAM_TITLES, diagramRequest } from '../../src/graph/plots/diagram'
import { many } from '../../src/graph/socket'

export const diagramPlot = defineNode({
  type: 'plot.diagram',
  title: 'Member diagram',
  summary: 'Draws the moment, the shear or the axial force along the rods and bars, at the last point of each run.',
  keywords: 'chart, bending moment, shear force',
  inputs: { runs: many(runsSocket) },
  params: {
    quantity: param.choice({
      default: 'bendingMoment',
      options: Object.keys(DIAGRAM_TITLES) as (keyof typeof DIAGRAM_TITLES)[],
      help: 'What to draw. Moments are drawn on the side in tension.',
      main: true,
    }),
    view: param.choice({
      default: 'automatic',
      options: ['automatic', 'xy', 'xz', 'yz', 'oblique'],
      help: 'The plane to draw in. Automatic takes the plane that the diagram lies in, or else the oblique view.',
    }),
    scale: param.number({ default: 1, above: 0, help: 'A factor on the size at which the values are drawn.' }),
  },
  output: plotSocket,
  run: ({ runs }, params, context) => diagramRequest(runs.flat(), params, context),
})
