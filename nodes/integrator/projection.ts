import { defineNode } from '../../src/graph/define-node'
import { labelOf } from '../../src/graph/label'
import { sockets } from '../sockets'

export const projection = defineNode({
  type: 'integrator.projection',
  title: 'Fast projection',
  summary:
    'Explicit steps, each projected onto the constraints. What has no mass, and the twist of a discrete rod, stays in equilibrium.',
  keywords: 'symplectic euler, shake, inextensible',
  source: 'Bergou, Wardetzky, Robinson, Audoly and Grinspun (2008)',
  inputs: {},
  params: {},
  output: sockets.integrator,
  load: () => import('../../src/solve/time/explicit'),
  run: (_, __, context) => ({
    id: context.id,
    ...labelOf(context, 'Fast projection'),
    integrator: context.code.projection,
    projects: true,
  }),
})
