import { defineNode } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'
import { sockets } from '../sockets'

export const elastic = defineNode({
  type: 'material.elastic',
  title: 'Elastic material',
  summary: 'Linear elastic and isotropic. The defaults are steel in newtons, millimetres and tonnes.',
  inputs: {},
  params: {
    young: param.number({
      default: 210_000,
      above: 0,
      dimension: 'force / area',
      help: 'Young’s modulus.',
      main: true,
    }),
    poisson: param.number({ default: 0.3, above: -1, below: 0.5, help: 'Poisson’s ratio.', main: true }),
    density: param.number({ default: 7.85e-9, min: 0, dimension: 'mass / volume', help: 'For gravity.' }),
  },
  output: sockets.material,
  run: (_, params) => ({ kind: 'elastic' as const, ...params }),
})
