import { defineNode } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'
import { sockets } from '../sockets'
import { elasticParams } from './params'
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
    ...elasticParams,
    yield: param.number({
      title: 'Yield stress',
      default: 0,
      min: 0,
      dimension: 'force / area',
      help: 'A run whose stress passes it gets a warning. 0 means that there is none.',
    }),
  },
  output: sockets.material,
  run: (_, params) => ({ kind: 'elastic' as const, ...params }),
})
