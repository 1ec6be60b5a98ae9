import { defineNode } from '../../src/graph/define-node'
import { labelOf } from '../../src/graph/label'
import { restart } from '../params'
import { sockets } from '../sockets'

export const rreAccelerator = defineNode({
  type: 'accelerator.rre',
  title: 'RRE',
  summary: 'Reduced rank extrapolation: the mean of a corrector’s iterates whose increment is least.',
  source: 'Eddy (1979); Mešina (1977)',
  inputs: {},
  params: { restart },
  output: sockets.accelerator,
  load: () => import('../../src/solve/nonlinear/accelerators/polynomial'),
  run: (_, { restart }, context) => ({
    id: context.id,
    ...labelOf(context, 'RRE'),
    accelerator: context.code.rre(restart),
  }),
})
