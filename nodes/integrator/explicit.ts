import { defineNode } from '../../src/graph/define-node'
import { labelOf } from '../../src/graph/label'
import { sockets } from '../sockets'

type Code = typeof import('../../src/solve/time/explicit')

const common = {
  inputs: {},
  params: {},
  output: sockets.integrator,
  load: (): Promise<Code> => import('../../src/solve/time/explicit'),
}

export const centralDifference = defineNode({
  ...common,
  type: 'integrator.central-difference',
  title: 'Central differences',
  summary:
    'Explicit and of second order, with lumped masses. It needs no solver, and steps shorter than a wave takes to cross a cell.',
  keywords: 'verlet, leapfrog, impact, wave',
  run: (_, __, context) => ({
    id: context.id,
    ...labelOf(context, 'Central differences'),
    integrator: context.code.centralDifferences,
  }),
})

export const rungeKutta = defineNode({
  ...common,
  type: 'integrator.runge-kutta',
  title: 'Runge–Kutta 4',
  summary:
    'Explicit and of fourth order, with lumped masses. It needs no solver, and suits typed equations and small models.',
  keywords: 'rk4',
  run: (_, __, context) => ({
    id: context.id,
    ...labelOf(context, 'Runge–Kutta 4'),
    integrator: context.code.rungeKutta,
  }),
})
