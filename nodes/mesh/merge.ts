import { defineNode } from '../../src/graph/define-node'
import { many } from '../../src/graph/socket'
import { withInputGroups } from '../../src/mesh/input-groups'
import { mergeMeshes } from '../../src/mesh/merge'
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
  run: ({ meshes }, _, { report, sources = [] }) =>
    withInputGroups(mergeMeshes(meshes, report), meshes, sources, report),
})
