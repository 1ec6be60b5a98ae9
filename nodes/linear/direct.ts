import { defineNode } from '../../src/graph/define-node'
import { direct } from '../../src/solve/linear/method'
import { sockets } from '../sockets'

export const directSolver = defineNode({
  type: 'linear.direct',
  title: 'Direct solver',
  summary: 'Sparse factorisation. Solvers use it when nothing else is wired.',
  inputs: {},
  params: {},
  output: sockets.linear,
  run: () => direct,
})
