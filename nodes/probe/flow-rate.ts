import { flowRateProbe } from '../../src/fem/output/probes'
import { defineNode } from '../../src/graph/define-node'
import { probeName, probeScale, where } from '../params'
import { sockets } from '../sockets'

export const flowRate = defineNode({
  type: 'probe.flow-rate',
  title: 'Flow rate probe',
  summary:
    'Reads the volume that leaves through part of the boundary, per unit time. In a plane flow it is per unit depth.',
  inputs: {},
  params: {
    name: probeName('Q'),
    where: where('The boundary', 'outlet'),
    scale: probeScale,
  },
  output: sockets.probe,
  run: (_, { name, scale, where }, { id }) => flowRateProbe({ source: id, name, scale }, where),
})
