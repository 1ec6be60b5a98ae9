import { defineNode } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'
import { sockets } from '../sockets'
import { FLUIDS } from './presets'

export const fluid = defineNode({
  type: 'material.fluid',
  title: 'Fluid',
  summary: 'Newtonian and incompressible.',
  keywords: 'water, air, liquid, gas',
  presets: FLUIDS,
  inputs: {},
  params: {
    density: param.number({ default: 1, above: 0, dimension: 'mass / volume', help: 'ρ.', main: true }),
    viscosity: param.number({
      default: 0.001,
      above: 0,
      dimension: 'force × time / area',
      help: 'The dynamic viscosity μ.',
      main: true,
    }),
  },
  output: sockets.material,
  run: (_, params) => ({ kind: 'fluid' as const, ...params }),
})
