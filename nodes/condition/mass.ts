import { pointMasses } from '../../src/fem/loads/point-masses'
import { defineNode } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'
import { where } from '../params'
import { sockets } from '../sockets'

export const mass = defineNode({
  type: 'condition.mass',
  title: 'Point mass',
  summary: 'A mass on each selected node. It vibrates with the node, and gravity acts on it.',
  inputs: {},
  params: {
    where: where('The nodes that carry it', 'near(0, 0, 0)'),
    mass: param.number({ default: 1, above: 0, dimension: 'mass', help: 'On each node.', main: true }),
  },
  output: sockets.condition,
  run: (_, { where, mass }, { id }) => pointMasses(id, where, mass),
})
