import { defineNode } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'
import { one } from '../../src/graph/socket'
import { AXES } from '../../src/mesh/vec3'
import { sockets } from '../sockets'

export const mirror = defineNode({
  type: 'mesh.mirror',
  title: 'Mirror',
  summary: 'Reflects a mesh in a plane, and joins the image to it. Each group takes in its image.',
  keywords: 'reflect',
  inputs: { mesh: one(sockets.mesh) },
  params: {
    normal: param.choice({ default: 'x', options: AXES, help: 'The axis across the plane.', main: true }),
    at: param.number({
      title: 'Position',
      default: 0,
      dimension: 'length',
      help: 'Where the plane cuts that axis.',
      main: true,
    }),
    keep: param.boolean({
      title: 'Keep the original',
      default: true,
      help: 'Whether the original stays. If not, only the image is left.',
    }),
  },
  output: sockets.mesh,
  load: async () => ({ ...(await import('../../src/mesh/merge')), ...(await import('../../src/mesh/transform')) }),
  run({ mesh }, { normal, at, keep }, { code, report }) {
    const axis = AXES.indexOf(normal)
    return keep ? code.withMirrorImage(mesh, axis, at, report) : code.mirrorMesh(mesh, axis, at)
  },
})
