import { deadPressure } from '../../src/fem/loads/loads'
import { defineNode } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'
import { scaled, where } from '../params'
import { sockets } from '../sockets'

export const pressureLoad = defineNode({
  type: 'load.pressure',
  title: 'Pressure',
  summary: 'A pressure on the selected cells, positive against their normal.',
  keywords: 'wind, suction',
  inputs: {},
  params: {
    where: where('The cells to load'),
    pressure: param.number({
      default: 1,
      dimension: 'force / area',
      help: 'Positive against the normal: inward on a cylinder and on the boundary of a flow, along −z on a rectangle.',
      main: true,
    }),
    follower: param.boolean({
      title: 'Follows the surface',
      default: false,
      help: 'Whether it turns and grows with the deformed surface, as a fluid’s pressure does.',
    }),
    scaled,
  },
  output: sockets.condition,
  load: () => import('../../src/fem/loads/follower-pressure'),
  run: (_, { pressure, follower, ...options }, { id, code }) =>
    (follower ? code.followerPressure : deadPressure)({ source: id, ...options }, pressure),
})
