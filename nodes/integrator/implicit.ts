import { defineNode } from '../../src/graph/define-node'
import { labelOf } from '../../src/graph/label'
import { param } from '../../src/graph/param'
import { sockets } from '../sockets'

type Code = typeof import('../../src/solve/time/formulas') & typeof import('../../src/solve/time/implicit')

const common = {
  inputs: {},
  output: sockets.integrator,
  load: async (): Promise<Code> => ({
    ...(await import('../../src/solve/time/formulas')),
    ...(await import('../../src/solve/time/implicit')),
  }),
}

export const generalizedAlpha = defineNode({
  ...common,
  type: 'integrator.generalized-alpha',
  title: 'Generalised-α',
  summary: 'Implicit and of second order. It damps what the steps cannot follow, and hardly touches the rest.',
  source: 'Chung and Hulbert (1993), Jansen, Whiting and Hulbert (2000), Arnold and Brüls (2007)',
  keywords: 'newmark, hht, trapezoidal, crank-nicolson',
  params: {
    radius: param.number({
      title: 'Spectral radius',
      default: 0.5,
      min: 0,
      max: 1,
      help: 'ρ∞: the share of a very fast vibration that outlasts a step. 1 is the trapezoidal rule, which damps nothing. Joints and large rotations need less.',
      main: true,
    }),
  },
  run: (_, { radius }, context) => ({
    id: context.id,
    ...labelOf(context, 'generalised-α'),
    integrator: context.code.implicit(context.code.generalizedAlpha(radius)),
  }),
})

export const implicitEuler = defineNode({
  ...common,
  type: 'integrator.implicit-euler',
  title: 'Implicit Euler',
  summary: 'Of first order. It damps every vibration, and suits the way to a state of rest.',
  keywords: 'backward euler',
  params: {},
  run: (_, __, context) => ({
    id: context.id,
    ...labelOf(context, 'implicit Euler'),
    integrator: context.code.implicit(context.code.implicitEuler),
  }),
})

export const bdf2 = defineNode({
  ...common,
  type: 'integrator.bdf2',
  title: 'BDF2',
  summary: 'The backward difference of second order. It removes at once what the steps cannot follow.',
  keywords: 'gear',
  params: {},
  run: (_, __, context) => ({
    id: context.id,
    ...labelOf(context, 'BDF2'),
    integrator: context.code.implicit(context.code.bdf2),
  }),
})
