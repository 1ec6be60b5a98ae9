import { defineNode } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'
import { AXES, vec3 } from '../../src/mesh/vec3'
import { where } from '../params'
import { sockets } from '../sockets'

export const initialVelocity = defineNode({
  type: 'condition.initial-velocity',
  title: 'Starting velocity',
  summary: 'The velocity and the spin with which a solid starts a motion.',
  keywords: 'initial, impact, throw, impulse',
  inputs: {},
  params: {
    where: where('The nodes that move'),
    velocity: param.formulas({
      default: [0, 0, 0],
      variables: AXES,
      dimension: 'length / time',
      help: 'Formulas of x, y and z.',
      main: true,
    }),
    spin: param.vector({
      default: [0, 0, 0],
      dimension: '1 / time',
      help: 'Added to that, in radians per unit time about each axis.',
    }),
    origin: param.vector({ default: [0, 0, 0], dimension: 'length', help: 'A point on the axis of the spin.' }),
  },
  output: sockets.condition,
  load: () => import('../../src/fem/dynamics/initial-velocity'),
  run: (_, { spin, origin, ...params }, { id, code }) =>
    code.initialVelocity({ source: id, ...params, spin: vec3(spin), origin: vec3(origin) }),
})
