import { jointCondition } from '../../src/fem/model/condition'
import { defineNode } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'
import { vec3 } from '../../src/mesh/vec3'
import { where } from '../params'
import { sockets } from '../sockets'

export const rigid = defineNode({
  type: 'condition.rigid',
  title: 'Rigid body',
  summary:
    'The selected nodes move and turn as one body. It has a node of its own, which takes loads, supports and probes.',
  inputs: {},
  params: {
    where: where('The nodes of the body'),
    at: param.vector({
      title: 'Reference point',
      default: [0, 0, 0],
      dimension: 'length',
      help: 'The body’s own node. If the mesh has a node there, that one joins the body.',
      main: true,
    }),
  },
  output: sockets.condition,
  load: () => import('../../src/fem/joints/rigid-body'),
  run: (_, { where, at }, { id, code }) => jointCondition(code.rigidBody(id, where, vec3(at)), where),
})
