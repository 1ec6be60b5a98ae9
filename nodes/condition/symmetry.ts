import { symmetry } from '../../src/fem/constraints/supports'
import { defineNode } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'
import { AXES } from '../../src/mesh/vec3'
import { where } from '../params'
import { sockets } from '../sockets'

export const symmetryPlane = defineNode({
  type: 'condition.symmetry',
  title: 'Symmetry',
  summary: 'A plane of symmetry, so that a half or a quarter can stand for the whole.',
  inputs: {},
  params: {
    where: where('The nodes in the plane', 'x == 0'),
    normal: param.choice({ default: 'x', options: AXES, help: 'The axis normal to the plane.', main: true }),
  },
  output: sockets.condition,
  run: (_, { where, normal }, { id }) => symmetry(id, where, normal),
})
