import { defineNode } from '../../src/graph/define-node'
import { newton } from '../../src/solve/nonlinear/newton'
import { incrementalStrategies } from '../../src/strategies/incremental'
import { sockets } from '../sockets'
import { correctorInputs, correctorParams } from './params'

export const newtonSolver = defineNode({
  type: 'solver.newton',
  title: 'Newton',
  summary: 'Predicts along the tangent and corrects with a new matrix at every iteration.',
  inputs: correctorInputs,
  params: correctorParams(20),
  output: sockets.solver,
  run: (inputs, params, context) => incrementalStrategies('Newton', newton, inputs, params, context),
})
