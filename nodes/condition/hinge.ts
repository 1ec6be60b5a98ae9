import { jointCondition } from '../../src/fem/model/condition'
import { defineNode } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'
import { vec3 } from '../../src/mesh/vec3'
import { where } from '../params'
import { sockets } from '../sockets'

export const hinge = defineNode({
  type: 'condition.hinge',
  title: 'Hinge',
  summary: 'The rods that end on the selected nodes turn freely about an axis, or about every axis as in a ball joint.',
  keywords: 'pin, release, ball joint',
  inputs: {},
  params: {
    where: where('The nodes with a hinge', 'near(0, 0, 0)'),
    axis: param.vector({
      default: [0, 0, 0],
      help: 'The pin, which turns with the rods. Zeros make a ball joint.',
      main: true,
    }),
    members: param.where({
      default: 'all',
      help: 'The cells whose ends are released. The other rods at the node stay rigidly joined.',
    }),
  },
  output: sockets.condition,
  load: () => import('../../src/fem/joints/hinge'),
  run: (_, { where, axis, members }, { id, code }) =>
    jointCondition(code.hinge({ source: id, where, members, axis: vec3(axis) }), where),
})
