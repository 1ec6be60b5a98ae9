import { defineNode } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'
import { optional } from '../../src/graph/socket'
import { iterativeSolver } from '../../src/strategies/iterative'
import { sockets } from '../sockets'
import { iterativeParams } from './params'

const MMPE = { restart: 10, projection: 'residuals', orthonormalize: true, components: 0 } as const

export const reducedBasisSolver = defineNode({
  type: 'linear.reduced-basis',
  title: 'Reduced basis',
  summary:
    'Avoids most factorisations: iterates with an old one and a basis of earlier solutions. MMPE accelerates it, unless another accelerator is wired.',
  source: 'Cadou and Potier-Ferry (2010)',
  inputs: { accelerator: optional(sockets.accelerator) },
  params: {
    ...iterativeParams,
    basisSize: param.integer({
      default: 20,
      min: 0,
      max: 200,
      help: 'How many of the latest solutions span the basis. Each costs one product with every new matrix.',
      main: true,
    }),
  },
  output: sockets.linear,
  load: async () => ({
    ...(await import('../../src/solve/linear/reduced-basis')),
    ...(await import('../../src/solve/nonlinear/accelerators/mmpe')),
  }),
  run: ({ accelerator: wired }, { basisSize, ...params }, { code }) =>
    iterativeSolver(() => code.reducedBasis(basisSize, wired ? wired.accelerator : code.mmpe(MMPE)), params),
})
