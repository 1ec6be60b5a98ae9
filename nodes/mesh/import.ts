import { defineNode } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'
import { formatOf } from '../../src/mesh/import/format'
import { importMesh } from '../../src/mesh/import/import-mesh'
import { MESH_EXTENSIONS } from '../../src/mesh/import/read-mesh-file'
import { sockets } from '../shared/sockets'

/** Whether a file is a mesh that this node reads, whatever its name. It needs the whole file. */
export const isMesh = (bytes: Uint8Array): boolean => formatOf(bytes) !== undefined

export const meshImport = defineNode({
  type: 'mesh.import',
  title: 'Import',
  summary: 'A mesh from a file, with its groups. A note gives its counts, and what was skipped.',
  inputs: {},
  params: {
    file: param.file({ help: 'Gmsh 2.2 or 4.1, Abaqus or CalculiX .inp, STL or OBJ.', accept: MESH_EXTENSIONS }),
  },
  output: sockets.mesh,
  run(_, { file }, { report }) {
    if (file.name === '') throw new Error('No file is chosen. Choose a mesh file, or give its path.')
    return importMesh(file.name, file.bytes, report)
  },
})
