import { forceProbe } from '../../src/fem/output/probes'
import { defineNode } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'
import { AXES } from '../../src/mesh/vec3'
import { probeName, probeScale, where } from '../params'
import { sockets } from '../sockets'
import { selecting } from './selecting'

export const force = defineNode({
  type: 'probe.force',
  title: 'Force probe',
  summary: 'Reads the total force that the structure or fluid exerts on the selected supports or walls.',
  keywords: 'reaction, drag, lift',
  inputs: {},
  params: {
    name: probeName('F'),
    where: where('The held nodes to sum over'),
    component: param.choice({ default: 'z', options: AXES, help: 'The direction of the force.', main: true }),
    scale: probeScale,
  },
  output: sockets.probe,
  run: (_, { name, scale, where, component }, { id }) =>
    selecting(where, forceProbe({ source: id, name, scale }, where, component)),
})
