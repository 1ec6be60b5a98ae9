import { defineNode } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'
import { one } from '../../src/graph/socket'
import { sockets } from '../sockets'

export const modelImperfection = defineNode({
  type: 'model.imperfection',
  title: 'Buckling imperfection',
  summary:
    'The same model, with its nodes moved in the shape of one of its linear buckling modes. The new shape is free of stress.',
  inputs: { model: one(sockets.model) },
  params: {
    mode: param.integer({
      default: 1,
      min: 1,
      max: 60,
      help: 'Which mode, from 1. To add another, wire a second of these nodes after this one.',
      main: true,
    }),
    amplitude: param.number({
      default: 0.1,
      dimension: 'length',
      help: 'The largest displacement. A negative one turns the mode over, which matters on a curved or stiffened shell.',
      main: true,
    }),
  },
  output: sockets.model,
  load: () => import('../../src/analysis/imperfection'),
  run: (inputs, params, context) => context.code.withModeImperfection(inputs, params, context),
})
