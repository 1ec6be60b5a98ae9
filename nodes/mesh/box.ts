import { defineNode } from '../../src/graph/define-node'
import { boxMesh } from '../../src/mesh/generate/box'
import { cells, length } from '../params'
import { sockets } from '../sockets'
import { grading } from './params'

export const box = defineNode({
  type: 'mesh.box',
  title: 'Box',
  summary: 'A grid of hexahedra from the origin. Its groups are left, right, bottom, top, back (z = 0) and front.',
  keywords: 'block, cube, duct',
  inputs: {},
  params: {
    width: length(1, 'Along x.'),
    height: length(1, 'Along y.'),
    depth: length(1, 'Along z.'),
    nx: cells(4, 'along x'),
    ny: cells(4, 'along y'),
    nz: cells(4, 'along z'),
    grading,
  },
  output: sockets.mesh,
  run: (_, params) => boxMesh(params),
})
