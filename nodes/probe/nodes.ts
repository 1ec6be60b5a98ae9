import { COMPONENTS } from '../../src/fem/dofs/fields'
import { defineNode } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'
import { probeName, probeScale, where } from '../params'
import { sockets } from '../sockets'
import { selecting } from './selecting'

export const nodesProbe = defineNode({
  type: 'probe.nodes',
  title: 'Node probe',
  summary: 'Reads the largest or the mean displacement or rotation of the selected nodes.',
  keywords: 'maximum, average',
  inputs: {},
  params: {
    name: probeName('w'),
    where: where('The nodes to read'),
    quantity: param.choice({ default: 'uz', options: COMPONENTS, help: 'Rotations are in radians.', main: true }),
    take: param.choice({ default: 'largest', options: ['largest', 'mean'], help: 'The largest keeps its sign.' }),
    scale: probeScale,
  },
  output: sockets.probe,
  load: () => import('../../src/fem/output/node-probe'),
  run: (_, { name, scale, where, quantity, take }, { id, code }) =>
    selecting(where, code.nodeProbe({ source: id, name, scale }, where, quantity, take)),
})
