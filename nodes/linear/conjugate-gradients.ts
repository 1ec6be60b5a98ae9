import { defineNode } from '../../src/graph/define-node'
import { iterativeSolver } from '../../src/strategies/iterative'
import { sockets } from '../sockets'
import { iterativeParams } from './params'

export const conjugateGradientSolver = defineNode({
  type: 'linear.conjugate-gradients',
  title: 'Conjugate gradients',
  summary:
    'Conjugate gradients, preconditioned by an old factorisation. An unsymmetric matrix, such as a flow’s, is factorised instead.',
  source: 'Hestenes and Stiefel (1952)',
  inputs: {},
  params: iterativeParams,
  output: sockets.linear,
  load: () => import('../../src/solve/linear/conjugate-gradients'),
  run: (_, params, { code }) => iterativeSolver(code.conjugateGradients, params),
})
