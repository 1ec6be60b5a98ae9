import { defineNode } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'
import { length } from '../params'
import { sockets } from '../sockets'
import { refinement } from './params'

export const channel = defineNode({
  type: 'mesh.channel',
  title: 'Channel',
  summary:
    'A channel round a circle or a square, which may trail a flag. Its groups are inlet, outlet, sides and obstacle.',
  keywords: 'pipe, obstacle, wake, flag',
  inputs: {},
  params: {
    length: length(2.2, 'Along x, from the inlet to the outlet.'),
    height: length(0.41, 'Along y.'),
    obstacle: param.choice({ default: 'circle', options: ['circle', 'square'], help: 'Its shape.', main: true }),
    centre: param.vector({ default: [0.2, 0.2], dimension: 'length', help: 'The x and y of the obstacle.' }),
    size: length(0.1, 'The diameter or the side of the obstacle.', true),
    flagLength: param.number({
      default: 0,
      min: 0,
      dimension: 'length',
      help: 'From the rear of the obstacle, or 0 for no flag. A flag adds the groups flag, fluid, interface and root.',
    }),
    flagThickness: length(0.02, 'Along y.'),
    refinement,
  },
  output: sockets.mesh,
  load: () => import('../../src/mesh/generate/channel'),
  run: (_, params, { code }) => code.channelMesh(params),
})
