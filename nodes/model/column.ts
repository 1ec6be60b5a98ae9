import { defineNode } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'
import { length } from '../params'
import { sockets } from '../sockets'

export const column = defineNode({
  type: 'model.column',
  title: 'Plastic column',
  summary:
    'A pinned round column of varying radius under compression, whose tangent modulus falls with the stress. It stays straight; use it to find critical loads.',
  units: 'N-mm',
  source: 'Jamal et al. (2000)',
  inputs: {},
  params: {
    length: length(100, 'Between the pins.'),
    radius: param.formula({
      default: 1,
      variables: ['s'],
      dimension: 'length',
      help: 'A formula of s, from 0 to 1 along the column.',
      main: true,
    }),
    young: param.number({
      title: 'Young’s modulus',
      default: 200_000,
      above: 0,
      dimension: 'force / area',
      help: 'Young’s modulus E.',
    }),
    yieldStress: param.number({
      default: 200,
      min: 0,
      dimension: 'force / area',
      help: 'σy, where the tangent modulus is E / 2. With 0 the column is elastic.',
      main: true,
    }),
    exponent: param.integer({
      title: 'Hardening exponent',
      default: 7,
      min: 2,
      max: 25,
      help: 'n of the tangent modulus E / (1 + (σ / σy)ⁿ⁻¹).',
    }),
    force: param.number({ default: 1, above: 0, dimension: 'force', help: 'The compression at λ = 1.', main: true }),
    elements: param.integer({ default: 100, min: 2, max: 400, help: 'The number of beam elements.' }),
  },
  output: sockets.model,
  load: () => import('../../src/fem/systems/column'),
  run: (_, params, { code }) => new code.Column(params),
})
