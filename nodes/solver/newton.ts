import { defineNode } from '../../src/graph/define-node'
import { newton } from '../../src/solve/correctors/newton'
import { correctorInputs, correctorParams, strategiesOf } from '../shared/corrector-solver'
import { sockets } from '../shared/sockets'

export const newtonSolver = defineNode({
  type: 'solver.newton',
  title: 'Newton',
  summary: 'Predicts along the tangent and corrects with a new matrix at every iteration.',
  inputs: correctorInputs,
  params: correctorParams(20),
  output: sockets.solver,
  run: (inputs, params, context) => strategiesOf('Newton', newton, inputs, params, context),
})
