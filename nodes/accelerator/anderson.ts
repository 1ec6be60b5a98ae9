import { defineNode } from '../../src/graph/define-node'
import { labelOf } from '../../src/graph/label'
import { param } from '../../src/graph/param'
import { sockets } from '../sockets'

export const andersonAccelerator = defineNode({
  type: 'accelerator.anderson',
  title: 'Anderson mixing',
  summary: 'Mixes the latest iterates of a corrector at every iteration, and never restarts.',
  source: 'Anderson (1965)',
  inputs: {},
  params: {
    depth: param.integer({
      default: 5,
      min: 1,
      max: 60,
      help: 'How many earlier iterates are mixed with the latest.',
      main: true,
    }),
  },
  output: sockets.accelerator,
  load: () => import('../../src/solve/nonlinear/accelerators/anderson'),
  run: (_, { depth }, context) => ({
    id: context.id,
    ...labelOf(context, 'Anderson'),
    accelerator: context.code.anderson(depth),
  }),
})
