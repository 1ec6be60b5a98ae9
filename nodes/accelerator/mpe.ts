import { defineNode } from '../../src/graph/define-node'
import { labelOf } from '../../src/graph/label'
import { restart } from '../params'
import { sockets } from '../sockets'

export const mpeAccelerator = defineNode({
  type: 'accelerator.mpe',
  title: 'MPE',
  summary: 'Minimal polynomial extrapolation of a corrector’s iterates.',
  source: 'Cabay and Jackson (1976)',
  inputs: {},
  params: { restart },
  output: sockets.accelerator,
  load: () => import('../../src/solve/nonlinear/accelerators/polynomial'),
  run: (_, { restart }, context) => ({
    id: context.id,
    ...labelOf(context, 'MPE'),
    accelerator: context.code.mpe(restart),
  }),
})
