import { defineNode } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'
import { one } from '../../src/graph/socket'
import { refineMesh } from '../../src/mesh/refine'
import { sockets } from '../sockets'

export const refine = defineNode({
  type: 'mesh.refine',
  title: 'Refine',
  summary: 'Halves every cell in each direction. New nodes lie on the old cells, so a faceted surface stays faceted.',
  keywords: 'finer, subdivide',
  inputs: { mesh: one(sockets.mesh) },
  params: {
    levels: param.integer({ default: 1, min: 0, max: 20, help: 'How many times the cells are halved.', main: true }),
  },
  output: sockets.mesh,
  run: ({ mesh }, { levels }) => refineMesh(mesh, levels),
})
