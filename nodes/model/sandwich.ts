import { sandwichSocket } from '../sockets'
import type { EndSupport } from '../../src/fem/systems/sandwich'
import { defineNode } from '../../src/graph/define-node'
import { param, type Param } from '../../src/graph/param'
import { length } from '../params'

const support = (initial: EndSupport, place: string): Param<EndSupport> =>
  param.choice({
    default: initial,
    options: ['clamped', 'pinned', 'free'],
    help: `The support at ${place}. A clamp also stops the core from shearing.`,
  })

export const sandwich = defineNode({
  type: 'model.sandwich',
  title: 'Sandwich beam',
  summary:
    'Two equal elastic faces on a viscoelastic core, for damped modes. The defaults are an aluminium cantilever in SI units.',
  keywords: 'viscoelastic',
  units: 'N-m',
  source: 'Cadou, Duigou, Damil and Potier-Ferry (2009)',
  inputs: {},
  params: {
    length: length(0.1778, 'Between the ends.', true),
    width: length(0.0127, 'Of all layers.'),
    start: support('clamped', 'x = 0'),
    end: support('free', 'the other end'),
    faceThickness: length(1.523e-3, 'Of each face.'),
    faceYoung: param.number({
      title: 'Young’s modulus of the faces',
      default: 6.9e10,
      above: 0,
      dimension: 'force / area',
      help: 'The faces’ modulus.',
    }),
    faceDensity: param.number({ default: 2766, above: 0, dimension: 'mass / volume', help: 'Of the faces.' }),
    coreThickness: length(0.127e-3, 'Of the core.'),
    coreYoung: param.formula({
      title: 'Young’s modulus of the core',
      default: 1.794e6,
      variables: ['f'],
      dimension: 'force / area',
      help: 'The real part of the core’s Young’s modulus: a number, or a formula of the frequency f.',
      main: true,
    }),
    coreLossFactor: param.formula({
      default: 0.6,
      variables: ['f'],
      help: 'Its imaginary part over its real part: a number, or a formula of f.',
      main: true,
    }),
    corePoisson: param.number({
      title: 'Poisson’s ratio of the core',
      default: 0.3,
      above: -1,
      max: 0.5,
      help: 'The core’s Poisson’s ratio.',
    }),
    coreDensity: param.number({ default: 968.1, min: 0, dimension: 'mass / volume', help: 'Of the core.' }),
    elements: param.integer({
      default: 30,
      min: 2,
      max: 100,
      help: 'The number of elements. Allow four for each mode.',
    }),
  },
  output: sandwichSocket,
  load: () => import('../../src/fem/systems/sandwich'),
  run(_, beam, { code }) {
    const ends = [beam.start, beam.end]
    if (ends.includes('free') && !ends.includes('clamped'))
      throw new Error('The beam can move as a rigid body. Clamp one end, or pin both.')
    return new code.Sandwich(beam)
  },
})
