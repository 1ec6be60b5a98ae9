import { defineNode } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'
import { sockets } from '../sockets'
import { SOLIDS } from './presets'

export const elastic = defineNode({
  type: 'material.elastic',
  title: 'Elastic material',
  summary: 'Linear elastic and isotropic. The defaults are steel in newtons, millimetres and tonnes.',
  keywords: 'steel, aluminium, aluminum, concrete, glass, metal, isotropic',
  units: 'N-mm',
  presets: SOLIDS,
  inputs: {},
  params: {
    young: param.number({
      title: 'Young’s modulus',
      default: 210_000,
      above: 0,
      dimension: 'force / area',
      help: 'Young’s modulus.',
      main: true,
    }),
    poisson: param.number({
      title: 'Poisson’s ratio',
      default: 0.3,
      above: -1,
      below: 0.5,
      help: 'Poisson’s ratio.',
      main: true,
    }),
    density: param.number({ default: 7.85e-9, min: 0, dimension: 'mass / volume', help: 'For gravity.' }),
  },
  output: sockets.material,
  run: (_, params) => ({ kind: 'elastic' as const, ...params }),
})
