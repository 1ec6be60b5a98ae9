import { lineProbe } from '../../src/fem/output/probes'
import { defineNode } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'
import { vec3 } from '../../src/mesh/vec3'
import { probeName, probeScale, quantity } from '../params'
import { sockets } from '../sockets'

export const line = defineNode({
  type: 'probe.line',
  title: 'Line probe',
  summary: 'Reads a quantity along a straight line at the last point of each run, for a profile plot.',
  inputs: {},
  params: {
    name: probeName('profile'),
    from: param.vector({ default: [0, 0, 0], dimension: 'length', help: 'Where the line starts.' }),
    to: param.vector({ default: [0, 1, 0], dimension: 'length', help: 'Where it ends.' }),
    quantity: quantity('ux'),
    points: param.integer({ default: 101, min: 2, max: 2001, help: 'Evenly spaced, with both ends.' }),
    scale: probeScale,
  },
  output: sockets.probe,
  run: (_, { name, scale, from, to, points, quantity }, { id }) =>
    lineProbe({ source: id, name, scale }, vec3(from), vec3(to), points, quantity),
})
