import { pointProbe } from '../../src/fem/output/probes'
import { defineNode } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'
import { vec3 } from '../../src/mesh/vec3'
import { probeName, probeScale, quantity } from '../params'
import { sockets } from '../sockets'

const DERIVATIVES = ['none', 'first', 'second'] as const

export const point = defineNode({
  type: 'probe.point',
  title: 'Point probe',
  summary: 'Reads a quantity, interpolated at the nearest point of the mesh.',
  keywords: 'deflection, displacement, stress, sensor, measure',
  inputs: {},
  params: {
    name: probeName('w'),
    at: param.vector({
      title: 'Place',
      default: [0, 0, 0],
      dimension: 'length',
      help: 'The undeformed place.',
      main: true,
    }),
    quantity: quantity('uz'),
    derivative: param.choice({
      default: 'none',
      options: DERIVATIVES,
      advanced: true,
      help: 'In time. The first of a displacement is its velocity, and the second its acceleration.',
    }),
    scale: probeScale,
  },
  output: sockets.probe,
  run: (_, { name, scale, at, quantity, derivative = 'none' }, { id }) =>
    pointProbe({ source: id, name, scale }, vec3(at), quantity, DERIVATIVES.indexOf(derivative)),
})
