import { runsSocket } from '../../src/graph/core-sockets'
import { defineNode } from '../../src/graph/define-node'
import { param, type Param } from '../../src/graph/param'
import { length } from '../params'

const moment = (initial: number, help: string): Param<number> =>
  param.number({ default: initial, dimension: 'force × length', help })

export const shooting = defineNode({
  type: 'analysis.shooting',
  title: 'Shooting',
  summary: 'The shapes of a round rod with a given tension, two given moments and given ends. It needs no model.',
  keywords: 'kirchhoff, boundary value, DNA',
  source: 'Fonseca and de Aguiar',
  inputs: {},
  params: {
    distance: length(0.7, 'Of the end from the z axis. The rod starts at the origin.', true),
    height: param.number({ default: 0, dimension: 'length', help: 'The z of the end.', main: true }),
    length: length(1, 'Of the rod.'),
    stiffness: param.formula({
      default: 1,
      variables: ['s'],
      dimension: 'force × area',
      help: 'EI, as a formula of s from 0 to 1.',
    }),
    tension: param.number({ default: 1, dimension: 'force', help: 'The force along z.' }),
    axialMoment: moment(1, 'About z.'),
    torque: moment(1, 'About the tangent.'),
    tilt: param.number({
      title: 'Trial tilt',
      default: 0,
      min: 0,
      below: 180,
      dimension: 'degrees',
      help: 'From z, at the start of a trial shape that is pushed to the end first. With 0 there is none.',
    }),
    moment: { ...moment(0, 'About y, at the start of that shape.'), title: 'Trial moment' },
    range: param.number({
      advanced: true,
      default: 10,
      above: 0,
      max: 100,
      help: 'The largest starting moment of the scan, in units of EI / length.',
    }),
    resolution: param.integer({ advanced: true, default: 64, min: 8, max: 512, help: 'The number of tilts scanned.' }),
  },
  output: runsSocket,
  load: () => import('../../src/analysis/shooting'),
  run: (_, params, context) => context.code.analyseShooting(params, context),
})
