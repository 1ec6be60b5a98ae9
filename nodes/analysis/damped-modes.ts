import { sandwichSolution } from '../../src/analysis/recording/sandwich-solution'
import { runsSocket } from '../../src/graph/core-sockets'
import { defineNode } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'
import { any, one } from '../../src/graph/socket'
import { type DampedMode } from '../../src/solve/eigen/damped-mode'
import { sandwichSocket, sockets } from '../sockets'

export const dampedModesAnalysis = defineNode({
  type: 'analysis.damped-modes',
  title: 'Damped modes',
  summary:
    'The frequencies and loss factors of a sandwich beam. Each mode is iterated from the undamped one, with one real factorisation.',
  keywords: 'loss factor, viscoelastic',
  source: 'Cadou, Duigou, Damil and Potier-Ferry (2009)',
  inputs: { sandwich: one(sandwichSocket), accelerators: any(sockets.accelerator) },
  params: {
    count: param.integer({
      title: 'Number of modes',
      default: 5,
      min: 1,
      max: 25,
      help: 'How many of the lowest modes to find.',
      main: true,
    }),
    tolerance: param.number({
      default: 1e-6,
      above: 0,
      below: 1,
      help: 'The largest residual, relative to the inertia forces of the undamped mode.',
      main: true,
    }),
    maxIterations: param.integer({
      advanced: true,
      default: 100,
      min: 1,
      max: 10_000,
      help: 'A mode that needs more has failed.',
    }),
    reference: param.number({
      title: 'Reference frequency',
      advanced: true,
      default: 0,
      min: 0,
      dimension: '1 / time',
      help: 'The frequency at which the core’s modulus is taken for the undamped modes. It affects only the cost.',
    }),
  },
  output: runsSocket,
  sharing: {
    size: ({ sandwich }) => ({ jobs: 1, unknowns: sandwich.unknowns }),
    restore: ({ sandwich }, modes) => sandwichSolution(sandwich, modes as DampedMode[]),
  },
  load: () => import('../../src/analysis/damped-modes'),
  run: (inputs, params, context) => context.code.analyseDampedModes(inputs, params, context),
})
