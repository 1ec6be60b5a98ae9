import { defineNode } from '../../src/graph/define-node'
import { labelOf } from '../../src/graph/label'
import { restart } from '../params'
import { sockets } from '../sockets'

export const padeAccelerator = defineNode({
  type: 'accelerator.pade',
  title: 'Vector Padé',
  summary: 'Takes a corrector’s increments as the terms of a series, and sums it as a Padé approximant.',
  source: 'Cadou, Duigou, Damil and Potier-Ferry (2009)',
  inputs: {},
  params: {
    restart,
  },
  output: sockets.accelerator,
  load: () => import('../../src/solve/nonlinear/accelerators/vector-pade'),
  run: (_, { restart }, context) => ({
    id: context.id,
    ...labelOf(context, 'Padé'),
    accelerator: context.code.vectorPade(restart),
  }),
})
