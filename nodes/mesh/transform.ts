import { defineNode } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'
import { one } from '../../src/graph/socket'
import { vec3 } from '../../src/mesh/vec3'
import { sockets } from '../sockets'

export const transform = defineNode({
  type: 'mesh.transform',
  title: 'Transform',
  summary: 'Scales a mesh, then turns it, then shifts it.',
  keywords: 'move, rotate, scale',
  inputs: { mesh: one(sockets.mesh) },
  params: {
    scale: param.vector({
      default: [1, 1, 1],
      help: 'The factors along x, y and z, such as 0.001 from millimetres to metres.',
    }),
    axis: param.vector({ default: [0, 0, 1], help: 'The direction to turn about.' }),
    angle: param.number({ default: 0, dimension: 'degrees', help: 'The turn, by the right-hand rule.', main: true }),
    centre: param.vector({
      default: [0, 0, 0],
      dimension: 'length',
      help: 'The point that scaling and turning leave in place.',
    }),
    translation: param.vector({ default: [0, 0, 0], dimension: 'length', help: 'The shift.', main: true }),
  },
  output: sockets.mesh,
  load: () => import('../../src/mesh/transform'),
  run: ({ mesh }, { scale, axis, angle, centre, translation }, { code }) =>
    code.transformMesh(mesh, {
      scale: vec3(scale),
      axis: vec3(axis),
      angle,
      centre: vec3(centre),
      translation: vec3(translation),
    }),
})
