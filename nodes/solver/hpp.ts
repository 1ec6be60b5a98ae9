import { defineNode } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'
import { incrementalStrategies } from '../../src/strategies/incremental'
import { sockets } from '../sockets'
import { correctorInputs, correctorParams } from './params'

export const hppSolver = defineNode({
  type: 'solver.hpp',
  title: 'HPP corrector',
  summary:
    'Homotopy, perturbation and Padé: each iteration is a power series, computed with a matrix that is already factorised.',
  source: 'Cadou, Duigou, Damil and Potier-Ferry (2009)',
  inputs: correctorInputs,
  params: {
    ...correctorParams(50),
    order: param.integer({
      default: 10,
      min: 1,
      max: 60,
      help: 'Of the series. An iteration costs this many solves.',
      main: true,
    }),
    matrix: param.choice({
      default: 'prediction',
      options: ['origin', 'prediction', 'tangent'],
      help: 'The tangent that is factorised: at the start of the path, at the start of the step, or at every iterate.',
      main: true,
    }),
  },
  output: sockets.solver,
  load: () => import('../../src/solve/nonlinear/hpp'),
  run: (inputs, params, context) =>
    incrementalStrategies('HPP', context.code.hpp(params.order, params.matrix), inputs, params, context),
})
