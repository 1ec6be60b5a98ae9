import { surfaceLoad } from '../../src/fem/loads/loads'
import { defineNode } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'
import { scaled, where } from '../params'
import { sockets } from '../sockets'

export const surfaceForce = defineNode({
  type: 'load.surface',
  title: 'Surface load',
  summary: 'A force of fixed direction spread over the selected cells.',
  keywords: 'force, snow, distributed, traction',
  inputs: {},
  params: {
    where: where('The cells to load'),
    force: param.vector({
      default: [0, 0, 0],
      dimension: 'force / area',
      help: 'Per unit of undeformed area.',
      main: true,
    }),
    scaled,
  },
  output: sockets.condition,
  run: (_, { force, ...options }, { id }) => surfaceLoad({ source: id, ...options }, force),
})
