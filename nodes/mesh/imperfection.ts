import { defineNode } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'
import { one } from '../../src/graph/socket'
import { AXES } from '../../src/mesh/vec3'
import { sockets } from '../sockets'

export const imperfection = defineNode({
  type: 'mesh.imperfection',
  title: 'Imperfection',
  summary: 'Moves the nodes by formulas of x, y and z. The new shape is free of stress.',
  keywords: 'dent, defect, crooked',
  inputs: { mesh: one(sockets.mesh) },
  params: {
    displacement: param.formulas({
      default: [0, 0, 0],
      variables: AXES,
      dimension: 'length',
      help: 'The shift along x, y and z.',
    }),
    normal: param.formula({
      default: 0,
      variables: AXES,
      dimension: 'length',
      help: 'A further shift along the normal of a surface.',
      main: true,
    }),
  },
  output: sockets.mesh,
  load: () => import('../../src/mesh/transform'),
  run: ({ mesh }, { displacement, normal }, { code }) => code.displaceMesh(mesh, displacement, normal),
})
