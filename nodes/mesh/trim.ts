import { defineNode } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'
import { one } from '../../src/graph/socket'
import { where } from '../params'
import { sockets } from '../sockets'

export const trim = defineNode({
  type: 'mesh.trim',
  title: 'Trim',
  summary: 'Removes cells from a mesh. The boundary that this opens becomes a group.',
  keywords: 'cut, hole',
  inputs: { mesh: one(sockets.mesh) },
  params: {
    where: where('The cells to remove', 'x <= 0.5 and y <= 0.5'),
    group: param.text({ title: 'Name of the cut', default: 'cut', help: 'The name of the new boundary.' }),
  },
  output: sockets.mesh,
  load: () => import('../../src/mesh/trim'),
  run: ({ mesh }, { where, group }, { code }) => code.trimMesh(mesh, where, group),
})
