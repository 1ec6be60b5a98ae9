import { defineNode } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'
import { one } from '../../src/graph/socket'
import { sockets } from '../sockets'

export const sagFree = defineNode({
  type: 'model.sag-free',
  title: 'Sag-free shape',
  summary: 'The same model, with a rest shape for its discrete rods that holds the drawn shape under the loads.',
  keywords: 'hair, inverse, camber',
  source: 'Takahashi and Batty (2025)',
  inputs: { model: one(sockets.model) },
  params: {
    under: param.choice({
      default: 'automatic',
      options: ['automatic', 'constant', 'all'],
      help: 'The constant loads, or all at λ = 1. Automatic takes the constant ones if there are any.',
    }),
    shortest: param.number({ default: 0.1, above: 0, max: 1, help: 'The least rest length over the drawn one.' }),
    longest: param.number({ default: 1.1, min: 1, help: 'The greatest.' }),
    bend: param.number({ default: 'sqrt(2)', min: 0, help: 'The largest change of 2 tan(φ/2) at a vertex.' }),
    twist: param.number({ default: 'pi/8', min: 0, help: 'The largest change of twist there, in radians.' }),
    tolerance: param.number({
      default: 1e-4,
      above: 0,
      max: 1,
      help: 'The fit fails if it leaves more than this share of the load on a strand.',
    }),
  },
  output: sockets.model,
  load: () => import('../../src/fem/elements/rod/discrete/sag-free'),
  run: ({ model }, params, { id, report, code }) => code.sagFreeModel(id, model, params, report),
})
