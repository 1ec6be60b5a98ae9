import { pairingsOf } from '../../src/analysis/transient/pairings'
import { runsSocket } from '../../src/graph/core-sockets'
import { defineNode } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'
import { any, optional } from '../../src/graph/socket'
import { sockets } from '../sockets'
import { studyInputs } from './params'
import { oneJob } from './sharing'

const time = { dimension: 'time', main: true } as const

export const transientAnalysis = defineNode({
  type: 'analysis.transient',
  title: 'Motion',
  summary:
    'Follows a structure or a flow in time, once with each solver and integrator. It starts from rest, or where another run ended.',
  keywords: 'transient, dynamic, time history, unsteady, impact, earthquake',
  inputs: {
    ...studyInputs,
    solvers: any(sockets.solver),
    integrators: any(sockets.integrator),
    from: optional(runsSocket),
  },
  params: {
    duration: param.number({ ...time, default: 1, above: 0, help: 'How long the motion lasts.' }),
    step: param.number({ ...time, default: 0, min: 0, help: 'With 0 the steps are automatic.' }),
    lambda: param.formula({
      title: 'Load factor',
      default: 1,
      variables: ['t'],
      help: 'λ as a formula of t. It multiplies the scaled loads and drives that have no history of their own.',
      main: true,
    }),
    tolerance: param.number({
      default: 5e-5,
      above: 0,
      max: 0.1,
      help: 'The error of an automatic step, as a share of the motion. The default keeps periods within about 0.1 %.',
    }),
    amplitude: param.number({
      default: 0,
      dimension: 'any',
      help: 'The largest displacement, or velocity of a flow, of the mode that is added to the run that it starts from.',
    }),
    mode: param.integer({ default: 1, min: 1, help: 'Which mode of that run.' }),
    run: param.integer({
      default: 1,
      min: 1,
      advanced: true,
      help: 'Which run to start from, if that analysis made several.',
    }),
    maxSteps: param.integer({
      default: 100_000,
      min: 1,
      max: 10_000_000,
      advanced: true,
      help: 'A run that needs more steps has failed.',
    }),
  },
  output: runsSocket,
  sharing: { ...oneJob, size: (inputs) => ({ jobs: pairingsOf(inputs).length || 1, unknowns: inputs.model.unknowns }) },
  load: () => import('../../src/analysis/transient/transient'),
  run: (inputs, params, context) => context.code.analyseTransient(inputs, params, context),
})
