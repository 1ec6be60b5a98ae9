import { defineNode } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'
import { one } from '../../src/graph/socket'
import { length, profile } from '../params'
import { sockets } from '../sockets'

export const randomImperfection = defineNode({
  type: 'mesh.random-imperfection',
  title: 'Random imperfection',
  summary: 'Moves the nodes by a Gaussian random field. The new shape is free of stress.',
  source: 'Kraichnan (1970)',
  keywords: 'knock-down, Monte Carlo, stochastic',
  inputs: { mesh: one(sockets.mesh) },
  params: {
    amplitude: param.number({ default: 0.1, dimension: 'length', help: 'The size of the shifts.', main: true }),
    measure: param.choice({
      default: 'rms',
      options: ['rms', 'largest'],
      help: 'What amplitude is: the root mean square over all seeds, or the largest shift of each.',
    }),
    correlationLength: length(1, 'Shifts at a distance r have the correlation exp(−r² / this²).', true),
    seed: param.integer({ default: 1, min: 0, help: 'Chooses the field. Wire the seeds of value.random.', main: true }),
    along: param.choice({
      default: 'normal',
      options: ['normal', 'x', 'y', 'z'],
      help: 'The direction of the shifts. Only a surface has a normal.',
    }),
    profile,
  },
  output: sockets.mesh,
  load: () => import('../../src/mesh/random-imperfection'),
  run: ({ mesh }, params, { code, report }) => code.randomlyImperfect(mesh, params, (text) => report('warning', text)),
})
