import { followerLoad, pointLoad } from '../../src/fem/loads/loads'
import { defineNode } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'
import { scaled, where } from '../params'
import { sockets } from '../sockets'

export const pointForce = defineNode({
  type: 'load.point',
  title: 'Point load',
  summary: 'A force and a moment on each selected node.',
  keywords: 'force, moment, torque, concentrated',
  inputs: {},
  params: {
    where: where('The nodes to load', 'near(0, 0, 0)'),
    force: param.vector({
      default: [0, 0, 0],
      dimension: 'force',
      help: 'On each node, in a fixed direction.',
      main: true,
    }),
    moment: param.vector({
      default: [0, 0, 0],
      dimension: 'force × length',
      help: 'On each node, about a fixed axis.',
    }),
    follower: param.boolean({
      title: 'Turns with the node',
      default: false,
      help: 'On a rod: whether the force and the moment turn with its section.',
    }),
    scaled,
  },
  output: sockets.condition,
  run(_, { force, moment, follower, ...options }, { id }) {
    return (follower ? followerLoad : pointLoad)({ source: id, ...options }, [...force, ...moment])
  },
})
