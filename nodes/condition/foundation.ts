import { defineNode } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'
import { vec3 } from '../../src/mesh/vec3'
import { where } from '../params'
import { sockets } from '../sockets'

export const elasticFoundation = defineNode({
  type: 'condition.foundation',
  title: 'Foundation',
  summary: 'Resists a displacement v along one direction with the pressure k₁ v − k₂ v² − k₃ v³.',
  keywords: 'soil, winkler, bedding, floor',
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
    acts: param.choice({
      default: 'both-ways',
      options: ['both-ways', 'pushes', 'floor'],
      help: 'With pushes it lets go where v is negative. A floor pushes only what passes its plane.',
    }),
    point: param.vector({
      when: { param: 'acts', is: ['floor'] },
      default: [0, 0, 0],
      dimension: 'length',
      help: 'A point of the floor.',
    }),
    softness: param.number({
      when: { param: 'acts', is: ['pushes', 'floor'] },
      advanced: true,
      default: 0,
      min: 0,
      dimension: 'force / area',
      help: 'The pressure at the first touch, which rounds the law’s corner. With 0 it is chosen.',
    }),
  },
  output: sockets.condition,
  load: () => import('../../src/fem/constraints/foundation'),
  run: (_, { direction, point, ...options }, { id, code }) =>
    code.foundation({ source: id, ...options, direction: vec3(direction), point: vec3(point) }),
})
