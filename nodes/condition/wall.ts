import { wall } from '../../src/fem/constraints/flow'
import { defineNode } from '../../src/graph/define-node'
import { where } from '../params'
import { sockets } from '../sockets'

export const noSlip = defineNode({
  type: 'condition.wall',
  title: 'Wall',
  summary: 'The fluid stands still here. Where a wall meets a prescribed velocity, the wall holds.',
  keywords: 'no slip',
  inputs: {},
  params: {
    where: where('The nodes on the wall', 'sides'),
  },
  output: sockets.condition,
  run: (_, { where }, { id }) => wall(id, where),
})
