import { defineNode } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'
import { one } from '../../src/graph/socket'
import { vec3 } from '../../src/mesh/vec3'
import { sockets } from '../sockets'
import { copies, weldTolerance } from './params'

export const linearPattern = defineNode({
  type: 'mesh.linear-pattern',
  title: 'Linear pattern',
  summary: 'Repeats a mesh along a line, and joins the copies where they meet. Each group takes in its copies.',
  keywords: 'array, copy, repeat',
  inputs: { mesh: one(sockets.mesh) },
  params: {
    count: { ...copies(2), title: 'Copies' },
    step: param.vector({
      default: [1, 0, 0],
      dimension: 'length',
      help: 'The shift from one copy to the next.',
      main: true,
    }),
    tolerance: weldTolerance,
  },
  output: sockets.mesh,
  load: () => import('../../src/mesh/pattern'),
  run: ({ mesh }, params, { code, report }) => code.linearPattern(mesh, { ...params, step: vec3(params.step) }, report),
})
