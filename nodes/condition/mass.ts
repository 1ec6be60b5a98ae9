import { defineNode } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'
import { where } from '../params'
import { sockets } from '../sockets'

const tensor = { default: [0, 0, 0], dimension: 'mass × area' }

export const mass = defineNode({
  type: 'condition.mass',
  title: 'Point mass',
  summary:
    'A mass on each selected node. It vibrates with the node, and gravity acts on it. With an inertia it is a rigid body.',
  keywords: 'inertia',
  inputs: {},
  params: {
    where: where('The nodes that carry it', 'near(0, 0, 0)'),
    mass: param.number({ default: 1, above: 0, dimension: 'mass', help: 'On each node.', main: true }),
    inertia: param.vector({ ...tensor, help: 'Its moments of inertia about x, y and z through the node, as drawn.' }),
    products: param.vector({ ...tensor, advanced: true, help: 'The entries xy, xz and yz of that tensor.' }),
  },
  output: sockets.condition,
  load: () => import('../../src/fem/loads/point-masses'),
  run: (_, { where, mass, inertia, products }, { id, code }) =>
    code.pointMasses(id, where, mass, code.inertiaTensor(inertia, products)),
})
