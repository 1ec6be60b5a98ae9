import { bodyForce } from '../../src/fem/loads/loads'
import { defineNode } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'
import { AXES } from '../../src/mesh/vec3'
import { scaled, where } from '../params'
import { sockets } from '../sockets'

export const bodyLoad = defineNode({
  type: 'load.body',
  title: 'Body force',
  summary: 'A force on each unit volume of a fluid or a solid.',
  inputs: {},
  params: {
    where: where('The cells to load'),
    force: param.formulas({
      default: [0, 0, 0],
      variables: AXES,
      dimension: 'force / volume',
      help: 'Formulas of x, y and z.',
      main: true,
    }),
    scaled,
  },
  output: sockets.condition,
  run: (_, { force, ...options }, { id }) => bodyForce({ source: id, ...options }, force),
})
