import { gravity } from '../../src/fem/loads/loads'
import { defineNode } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'
import { scaled, where } from '../params'
import { sockets } from '../sockets'

export const gravityLoad = defineNode({
  type: 'load.gravity',
  title: 'Gravity',
  summary: 'The weight of the whole model, from the density of its materials.',
  keywords: 'weight, self-weight, dead load',
  units: 'N-mm',
  inputs: {},
  params: {
    acceleration: param.vector({
      default: [0, 0, -9810],
      dimension: 'length / time²',
      help: 'The default is Earth’s, in millimetres.',
      main: true,
    }),
    where: { ...where('The cells and point masses that have weight'), main: false, advanced: true },
    scaled,
  },
  output: sockets.condition,
  run: (_, { acceleration, where = 'all', scaled }, { id }) => gravity({ source: id, where, scaled }, acceleration),
})
