import { defineNode } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'
import { vec3 } from '../../src/mesh/vec3'
import { where } from '../params'
import { sockets } from '../sockets'

export const elasticFoundation = defineNode({
  type: 'condition.foundation',
  title: 'Foundation',
  summary: 'Resists a displacement v along one direction with the pressure k₁ v − k₂ v² − k₃ v³.',
  keywords: 'soil, winkler, bedding',
  inputs: {},
  params: {
    where: where('The cells that rest on it'),
    direction: param.vector({ default: [0, 0, -1], help: 'Into the foundation.' }),
    stiffness: param.number({ default: 1, above: 0, dimension: 'force / volume', help: 'k₁.', main: true }),
    softening: param.number({ default: 0, dimension: 'force / length⁴', help: 'k₂.', main: true }),
    cubicSoftening: param.number({
      advanced: true,
      default: 0,
      dimension: 'force / length⁵',
      help: 'k₃. A negative one stiffens.',
    }),
  },
  output: sockets.condition,
  load: () => import('../../src/fem/constraints/foundation'),
  run: (_, { direction, ...options }, { id, code }) =>
    code.foundation({ source: id, ...options, direction: vec3(direction) }),
})
