import { jointCondition } from '../../src/fem/model/condition'
import { defineNode } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'
import { where } from '../params'
import { sockets } from '../sockets'
import { referenceOf, referenceParams } from './reference'

export const coupling = defineNode({
  type: 'condition.coupling',
  title: 'Distributing coupling',
  summary: 'A node follows the mean motion of the selection. A load on it is spread over that, and stiffens nothing.',
  keywords: 'rbe3, remote load',
  inputs: {},
  params: {
    where: where('What shares the load'),
    over: param.choice({
      title: 'Spread over',
      default: 'nodes',
      options: ['nodes', 'edges', 'faces'],
      help: 'Nodes share alike, edges by their lengths and faces by their areas.',
    }),
    ...referenceParams,
  },
  output: sockets.condition,
  load: () => import('../../src/fem/joints/coupling'),
  run: (_, { where, over, at, node }, { id, code }) =>
    jointCondition(code.distributingCoupling({ source: id, where, over, point: referenceOf(at, node) }), where),
})
