import { defineNode } from '../../src/graph/define-node'
import { modifiedNewton } from '../../src/solve/nonlinear/newton'
import { incrementalStrategies } from '../../src/strategies/incremental'
import { sockets } from '../sockets'
import { correctorInputs, correctorParams } from './params'

export const modifiedNewtonSolver = defineNode({
  type: 'solver.modified-newton',
  title: 'Modified Newton',
  summary: 'Like Newton, but keeps the matrix of the trial point: more iterations, and fewer factorisations.',
  inputs: correctorInputs,
  params: correctorParams(50),
  output: sockets.solver,
  run: (inputs, params, context) => incrementalStrategies('Modified Newton', modifiedNewton, inputs, params, context),
})
