import { defineNode } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'
import { vec3 } from '../../src/mesh/vec3'
import { where } from '../params'
import { sockets } from '../sockets'

export const mount = defineNode({
  type: 'condition.mount',
  title: 'Mount',
  summary:
    'A wall of a plane flow that moves rigidly on a spring, and takes the mesh with it. Wire two to one wall for two directions.',
  keywords: 'fluid-structure, tube, spring, vortex-induced, fsi, flutter',
  source: 'Cadou, doctoral thesis, Université de Metz (1997)',
  inputs: {},
  params: {
    where: where('The wall', 'obstacle'),
    name: param.text({ default: 'y', help: 'A probe of this name reads its displacement.', main: true }),
    direction: param.vector({ default: [0, 1, 0], help: 'Along which it moves.', main: true }),
    stiffness: param.number({
      default: 1,
      min: 0,
      dimension: 'force / area',
      help: 'Of the spring, per unit of depth.',
      main: true,
    }),
    mass: param.number({ default: 1, min: 0, dimension: 'mass / length', help: 'Of the body, per unit of depth.' }),
    damping: param.number({
      default: 0,
      min: 0,
      dimension: 'force × time / area',
      help: 'Of a dashpot beside the spring, per unit of depth.',
    }),
  },
  output: sockets.condition,
  load: () => import('../../src/fem/coupling/mount'),
  run: (_, { direction, ...params }, { id, code }) => code.mount({ source: id, ...params, direction: vec3(direction) }),
})
