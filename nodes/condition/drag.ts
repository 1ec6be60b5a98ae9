import { defineNode } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'
import { where } from '../params'
import { sockets } from '../sockets'

const viscosity = { default: 1, dimension: 'force × time / area', main: true } as const

export const drag = defineNode({
  type: 'condition.drag',
  title: 'Drag',
  summary: 'A fluid at rest that resists each length of a rod, and each ball, by its own speed. For a motion.',
  keywords: 'viscous, swim, sink, air, water',
  source: 'Gray and Hancock (1955)',
  inputs: {},
  params: {
    where: where('The rods in the fluid'),
    viscosity: param.number({ ...viscosity, min: 0, help: 'It gives a drag in proportion to the speed.' }),
    density: param.number({
      default: 0,
      min: 0,
      dimension: 'mass / volume',
      main: true,
      help: 'It gives a drag that grows with the square of the speed, and no buoyancy.',
    }),
    coefficients: param.vector({ default: [0.01, 1], help: 'Of that drag: along the rod, and across it.' }),
  },
  output: sockets.condition,
  load: () => import('../../src/fem/interactions/fluid/drag'),
  run: (_, params, { id, code }) => code.drag({ source: id, ...params }),
})

export const stokeslets = defineNode({
  type: 'condition.stokeslets',
  title: 'Stokeslets',
  summary: 'A viscous fluid in which each part of the rods feels the flow of all others. For a motion.',
  keywords: 'flagellum, swim, hydrodynamic',
  source: 'Cortez, Fauci and Medovikov (2005)',
  inputs: {},
  params: {
    where: where('The rods in the fluid'),
    viscosity: param.number({ ...viscosity, above: 0, help: 'The dynamic one.' }),
    width: param.number({
      default: 0,
      min: 0,
      dimension: 'length',
      advanced: true,
      help: 'Over which each force is spread. With 0 it is 1.65 radii.',
    }),
    moments: param.boolean({
      default: false,
      advanced: true,
      help: 'Whether the spin of a rod also stirs the fluid round the others. It is slower.',
    }),
  },
  output: sockets.condition,
  load: () => import('../../src/fem/interactions/fluid/stokeslets'),
  run: (_, params, { id, code }) => code.stokeslets({ source: id, ...params }),
})
