import { defineNode } from '../../src/graph/define-node'
import { labelOf } from '../../src/graph/label'
import { sockets } from '../sockets'

export const plain = defineNode({
  type: 'accelerator.none',
  title: 'No accelerator',
  summary: 'The plain iteration, to compare accelerators with.',
  inputs: {},
  params: {},
  output: sockets.accelerator,
  run: (_, _params, context) => ({ id: context.id, ...labelOf(context, 'plain') }),
})
