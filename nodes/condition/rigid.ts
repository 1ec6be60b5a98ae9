import { jointCondition } from '../../src/fem/model/condition'
import { defineNode } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'
import { where } from '../params'
import { sockets } from '../sockets'
import { referenceOf, referenceParams } from './reference'

export const rigid = defineNode({
  type: 'condition.rigid',
  title: 'Rigid body',
  summary:
    'The selected nodes move and turn as one body. It has a node of its own, which takes loads, supports and probes.',
  keywords: 'rbe2',
  inputs: {},
  params: {
    where: where('The nodes of the body'),
    ...referenceParams,
    pinned: param.boolean({
      default: false,
      advanced: true,
      help: 'Whether shells and rods still turn freely at these nodes.',
    }),
  },
  output: sockets.condition,
  load: () => import('../../src/fem/joints/rigid-body'),
  run: (_, { where, at, node, pinned }, { id, code }) =>
    jointCondition(code.rigidBody(id, where, referenceOf(at, node), pinned), where),
})
