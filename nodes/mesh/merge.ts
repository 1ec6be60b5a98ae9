import { defineNode } from '../../src/graph/define-node'
import { many } from '../../src/graph/socket'
import { sockets } from '../sockets'

export const merge = defineNode({
  type: 'mesh.merge',
  title: 'Merge',
  summary:
    'Joins meshes where their nodes coincide. Groups of the same name become one, and each input’s id and label name a group of its cells.',
  keywords: 'join, combine, glue',
  inputs: { meshes: many(sockets.mesh) },
  params: {},
  output: sockets.mesh,
  namesSources: true,
  load: async () => ({ ...(await import('../../src/mesh/input-groups')), ...(await import('../../src/mesh/merge')) }),
  run: ({ meshes }, _, { code, report, sources = [] }) =>
    code.withInputGroups(code.mergeMeshes(meshes, report), meshes, sources, report),
})
