import { velocity } from '../../src/fem/constraints/flow'
import { defineNode } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'
import { AXES } from '../../src/mesh/vec3'
import { where } from '../params'
import { sockets } from '../sockets'

export const inlet = defineNode({
  type: 'condition.velocity',
  title: 'Velocity',
  summary: 'An inlet or a moving wall. A boundary with no condition is an outlet.',
  keywords: 'inlet, inflow, lid',
  inputs: {},
  params: {
    where: where('The nodes to drive', 'inlet'),
    velocity: param.formulas({
      default: [1, 0, 0],
      variables: AXES,
      dimension: 'length / time',
      help: 'Formulas of x, y and z. λ multiplies them.',
      main: true,
    }),
  },
  output: sockets.condition,
  run: (_, params, { id }) => velocity(id, params.where, params.velocity),
})
