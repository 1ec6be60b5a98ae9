import { defineNode } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'
import { one } from '../../src/graph/socket'
import { vec3 } from '../../src/mesh/vec3'
import { sockets } from '../sockets'
import { copies, weldTolerance } from './params'

export const polarPattern = defineNode({
  type: 'mesh.polar-pattern',
  title: 'Polar pattern',
  summary: 'Repeats a mesh round an axis, and joins the copies where they meet. Each group takes in its copies.',
  keywords: 'array, copy, repeat',
  inputs: { mesh: one(sockets.mesh) },
  params: {
    count: { ...copies(4), title: 'Copies' },
    angle: param.number({
      default: 0,
      dimension: 'degrees',
      help: 'The turn from one copy to the next, by the right-hand rule. 0 spreads the copies over a full turn.',
    }),
    axis: param.vector({ default: [0, 0, 1], help: 'The direction to turn about.', main: true }),
    centre: param.vector({ default: [0, 0, 0], dimension: 'length', help: 'A point on the axis.' }),
    tolerance: weldTolerance,
  },
  output: sockets.mesh,
  load: () => import('../../src/mesh/pattern'),
  run: ({ mesh }, params, { code, report }) =>
    code.polarPattern(mesh, { ...params, axis: vec3(params.axis), centre: vec3(params.centre) }, report),
})
