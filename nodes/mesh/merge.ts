import { defineNode } from '../../src/graph/define-node'
import { many } from '../../src/graph/socket'
import { mergeMeshes } from '../../src/mesh/merge'
import { sockets } from '../sockets'

export const merge = defineNode({
  type: 'mesh.merge',
  title: 'Merge',
  summary: 'Joins meshes where their nodes coincide. Groups of the same name become one.',
  inputs: { meshes: many(sockets.mesh) },
  params: {},
  output: sockets.mesh,
  run: ({ meshes }, _, { report }) => mergeMeshes(meshes, report),
})
