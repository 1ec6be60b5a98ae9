import { defineNode } from '../../src/graph/define-node'
import { labelOf } from '../../src/graph/label'
import { restart } from '../params'
import { sockets } from '../sockets'

export const epsilonAccelerator = defineNode({
  type: 'accelerator.epsilon',
  title: 'Vector ε',
  summary: 'The vector epsilon algorithm. It solves no system, but needs twice the iterates of the polynomial methods.',
  source: 'Wynn (1962)',
  inputs: {},
  params: { restart },
  output: sockets.accelerator,
  load: () => import('../../src/solve/nonlinear/accelerators/vector-epsilon'),
  run: (_, { restart }, context) => ({
    id: context.id,
    ...labelOf(context, 'ε-algorithm'),
    accelerator: context.code.vectorEpsilon(restart),
  }),
})
