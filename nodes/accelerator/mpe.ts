import { defineNode } from '../../src/graph/define-node'
import { labelOf } from '../../src/graph/label'
import { mpe } from '../../src/solve/accelerators/polynomial'
import { restart } from '../shared/params'
import { sockets } from '../shared/sockets'

export const mpeAccelerator = defineNode({
  type: 'accelerator.mpe',
  title: 'MPE',
  summary: 'Minimal polynomial extrapolation of a corrector’s iterates.',
  source: 'Cabay and Jackson (1976)',
  inputs: {},
  params: { restart },
  output: sockets.accelerator,
  run: (_, { restart }, context) => ({ id: context.id, ...labelOf(context, 'MPE'), accelerator: mpe(restart) }),
})
