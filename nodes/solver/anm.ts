import { defineNode } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'
import { optional } from '../../src/graph/socket'
import { anmStrategies } from '../../src/strategies/anm'
import { tolerance } from '../params'
import { sockets } from '../sockets'

export const anmSolver = defineNode({
  type: 'solver.anm',
  title: 'ANM',
  summary:
    'The asymptotic numerical method: each step is one factorisation, and a power series for a long piece of the path.',
  source: 'Cochelin, Damil and Potier-Ferry (1994); Elhage-Hussein, Potier-Ferry and Damil (2000)',
  inputs: { corrector: optional(sockets.solver), linear: optional(sockets.linear) },
  params: {
    order: param.integer({
      default: 20,
      min: 2,
      max: 60,
      help: 'Of the series. A step costs this many solves.',
      main: true,
    }),
    tolerance,
    representation: param.choice({
      default: 'pade',
      options: ['series', 'pade', 'components', 'quadratic'],
      help: 'Padé approximants make longer steps out of the same terms. components has one fraction per coordinate. quadratic is experimental.',
      main: true,
    }),
    form: param.choice({
      title: 'Padé form',
      advanced: true,
      default: 'npad',
      options: ['npad', 'pad'],
      help: 'npad also uses the last term in the numerator, which helps at low orders.',
    }),
    orthogonalization: param.choice({
      title: 'Orthogonalisation',
      advanced: true,
      default: 'iterated',
      options: ['iterated', 'modified', 'classical', 'partial'],
      help: 'How the Padé denominator is found. Only iterated Gram–Schmidt holds at every order.',
    }),
    parameter: param.choice({
      title: 'Path parameter',
      advanced: true,
      default: 'arc-length',
      options: ['arc-length', 'load', 'displacement', 'work'],
      help: 'What the series is in: the arc length, λ, the unknown that moves fastest, or the displacement that the load works on.',
    }),
  },
  output: sockets.solver,
  run: (inputs, params, context) => anmStrategies(inputs, params, context),
})
