import { defineNode } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'
import { vec3 } from '../../src/mesh/vec3'
import { where } from '../params'
import { sockets } from '../sockets'

export const contactPlane = defineNode({
  type: 'condition.contact',
  title: 'Contact plane',
  summary:
    'Keeps the selected nodes on one side of a rigid, frictionless plane. A force probe on them reads the contact force.',
  keywords: 'contact, floor, ground, gap',
  source: 'Elhage-Hussein, Potier-Ferry and Damil (2000)',
  inputs: {},
  params: {
    where: where('The nodes that may touch'),
    point: param.vector({ default: [0, 0, -1], dimension: 'length', help: 'A point of the plane.', main: true }),
    normal: param.vector({ default: [0, 0, 1], help: 'Its normal, towards the body.' }),
    softness: param.number({
      default: 1e-4,
      above: 0,
      dimension: 'force',
      help: 'η: about 1e-4 of the force on a node that touches. Under a force R, the gap shrinks to η / R of its first size.',
      main: true,
    }),
  },
  output: sockets.condition,
  load: () => import('../../src/fem/constraints/foundation'),
  run: (_, { point, normal, ...options }, { id, code }) =>
    code.contact({ source: id, ...options, point: vec3(point), normal: vec3(normal) }),
})
