import { defineNode } from '../../src/graph/define-node'
import { rectangleMesh } from '../../src/mesh/generate/rectangle'
import { cells, length } from '../params'
import { sockets } from '../sockets'
import { grading } from './params'

export const rectangle = defineNode({
  type: 'mesh.rectangle',
  title: 'Rectangle',
  summary: 'A grid from the origin, in the plane z = 0. Its groups are left, right, bottom and top.',
  keywords: 'plate, sheet, slab, panel, square, strip',
  inputs: {},
  params: {
    width: length(1, 'Along x.'),
    height: length(1, 'Along y.'),
    nx: cells(10, 'along x'),
    ny: cells(10, 'along y'),
    grading,
  },
  output: sockets.mesh,
  run: (_, params) => rectangleMesh(params),
})
