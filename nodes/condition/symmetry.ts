import { symmetry } from '../../src/fem/constraints/supports'
import { defineNode } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'
import { AXES, vec3 } from '../../src/mesh/vec3'
import { where } from '../params'
import { sockets } from '../sockets'
import { cylinderParams } from './axes'

export const symmetryPlane = defineNode({
  type: 'condition.symmetry',
  title: 'Symmetry',
  summary: 'A plane of symmetry, so that a half, a quarter or a sector can stand for the whole.',
  inputs: {},
  params: {
    where: where('The nodes in the plane', 'x == 0'),
    normal: param.choice({
      default: 'x',
      options: [...AXES, 'direction', 'around'],
      help: 'The normal of the plane: an axis, the direction below, or for planes through a cylinder’s axis the way around it.',
      main: true,
    }),
    direction: param.vector({
      default: [1, 0, 0],
      help: 'The normal, if normal is set to direction.',
      when: { param: 'normal', is: ['direction'] },
    }),
    ...cylinderParams({ param: 'normal', is: ['around'] }),
  },
  output: sockets.condition,
  run: (_, { direction, ...options }, { id }) => symmetry({ source: id, ...options, direction: vec3(direction) }),
})
