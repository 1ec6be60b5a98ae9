import { defineNode } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'
import { vec3 } from '../../src/mesh/vec3'
import { scaled, where } from '../params'
import { sockets } from '../sockets'

const speed = { min: 0, dimension: '1 / time' }

export const centrifugal = defineNode({
  type: 'load.centrifugal',
  title: 'Centrifugal load',
  summary: 'The inertia of a steady spin. λ multiplies the square of the speed. Vibrations feel no Coriolis force.',
  keywords: 'rotation, spin, rotor',
  inputs: {},
  params: {
    speed: param.number({ ...speed, default: 1, help: 'In radians per unit time.', main: true }),
    axis: param.vector({ default: [0, 0, 1], help: 'The direction of the axis.', main: true }),
    origin: param.vector({ default: [0, 0, 0], dimension: 'length', help: 'A point on the axis.' }),
    from: param.number({ ...speed, default: 0, advanced: true, help: 'The speed that earlier stages have reached.' }),
    where: { ...where('The cells and point masses that spin'), main: false },
    scaled,
  },
  output: sockets.condition,
  load: () => import('../../src/fem/loads/centrifugal'),
  run: (_, { speed, from, axis, origin, ...options }, { id, code }) =>
    code.centrifugalLoad(
      { source: id, ...options },
      { axis: vec3(axis), origin: vec3(origin), squaredSpeed: speed ** 2 - from ** 2 },
    ),
})
