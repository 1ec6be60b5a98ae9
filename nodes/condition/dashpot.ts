import { defineNode } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'
import { where } from '../params'
import { sockets } from '../sockets'

type Code = typeof import('../../src/fem/dynamics/dashpots')

const common = {
  inputs: {},
  output: sockets.condition,
  load: (): Promise<Code> => import('../../src/fem/dynamics/dashpots'),
}
const perVelocity = { dimension: 'mass / time', main: true } as const

export const dashpot = defineNode({
  ...common,
  type: 'condition.dashpot',
  title: 'Dashpot',
  summary: 'Viscous dampers from each selected node to the ground, for a motion.',
  keywords: 'damper, viscous',
  params: {
    where: where('The nodes to damp', 'near(0, 0, 0)'),
    damping: param.vector({
      ...perVelocity,
      default: [0, 0, 0],
      help: 'The force per velocity along x, y and z, on each node.',
    }),
  },
  run: (_, { where, damping }, { id, code }) => code.groundDashpots(id, where, damping),
})

export const damper = defineNode({
  ...common,
  type: 'condition.damper',
  title: 'Damper',
  summary: 'A viscous damper between two nodes, for a motion. It acts along the line between them.',
  keywords: 'dashpot, shock absorber',
  params: {
    where: where('One end', 'near(0, 0, 0)'),
    to: where('The other end', 'near(1, 0, 0)'),
    damping: param.number({ ...perVelocity, default: 1, above: 0, help: 'The force per velocity.' }),
  },
  run: (_, { where, to, damping }, { id, code }) => code.axialDashpot(id, where, to, damping),
})
