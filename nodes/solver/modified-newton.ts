import { defineNode } from '../../src/graph/define-node'
import { modifiedNewton } from '../../src/solve/correctors/newton'
import { correctorInputs, correctorParams, strategiesOf } from '../shared/corrector-solver'
import { sockets } from '../shared/sockets'

export const modifiedNewtonSolver = defineNode({
  type: 'solver.modified-newton',
  title: 'Modified Newton',
  summary: 'Like Newton, but keeps the matrix of the trial point: more iterations, and fewer factorisations.',
  inputs: correctorInputs,
  params: correctorParams(50),
  output: sockets.solver,
  run: (inputs, params, context) => strategiesOf('Modified Newton', modifiedNewton, inputs, params, context),
})
