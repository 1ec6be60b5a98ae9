import { defineNode } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'
import { cylinderMesh } from '../../src/mesh/generate/cylinder'
import { cells, length } from '../params'
import { sockets } from '../sockets'

export const cylinder = defineNode({
  type: 'mesh.cylinder',
  title: 'Cylinder',
  summary:
    'The points (R sin φ, y, R cos φ), with y from 0. Its groups are from and to (the straight edges), start and end.',
  keywords: 'tube, pipe, roof, tank, silo',
  inputs: {},
  params: {
    radius: length(1, 'Of the middle surface.', true),
    length: length(1, 'Along y.'),
    angleFrom: param.number({
      title: 'From angle',
      default: 0,
      dimension: 'degrees',
      help: 'The first φ, from the z axis towards the x axis.',
    }),
    angleTo: param.number({
      title: 'To angle',
      default: 90,
      dimension: 'degrees',
      help: 'The last φ. A span of 360 closes the cylinder.',
    }),
    nAround: cells(10, 'around the axis'),
    nAlong: cells(10, 'along the axis'),
  },
  output: sockets.mesh,
  run: (_, params) => cylinderMesh(params),
})
