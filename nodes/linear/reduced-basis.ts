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
    'Iterates with an old factorisation and a basis of earlier solutions, accelerated by MMPE unless another is wired. The defaults save factorisations, but take 1.5 times as long on 41,000 unknowns. To save time, try first-correction and a basis of 5.',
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
