import { defineNode } from '../../src/graph/define-node'
import { labelOf } from '../../src/graph/label'
import { param } from '../../src/graph/param'
import { restart } from '../params'
import { sockets } from '../sockets'

export const mmpeAccelerator = defineNode({
  type: 'accelerator.mmpe',
  title: 'MMPE',
  summary: 'Modified minimal polynomial extrapolation of a corrector’s iterates.',
  source: 'Cadou, Duigou, Damil and Potier-Ferry (2009)',
  inputs: {},
  params: {
    restart,
    projection: param.choice({
      default: 'residuals',
      options: ['residuals', 'increments'],
      help: 'The vectors that the extrapolation is projected on.',
      main: true,
    }),
    orthonormalize: param.boolean({
      title: 'Orthonormalise',
      advanced: true,
      default: true,
      help: 'Whether to orthonormalise them first, which loses fewer digits.',
    }),
    components: param.integer({
      advanced: true,
      default: 0,
      min: 0,
      help: 'How many components enter the scalar products. 0 means all.',
    }),
  },
  output: sockets.accelerator,
  load: () => import('../../src/solve/nonlinear/accelerators/mmpe'),
  run: (_, params, context) => ({
    id: context.id,
    ...labelOf(context, 'MMPE'),
    accelerator: context.code.mmpe(params),
  }),
})
