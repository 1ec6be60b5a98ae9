import { defineNode } from '../../src/graph/define-node'
import { includingFile } from '../../src/graph/including-file'
import { includedPaths } from '../../src/mesh/import/abaqus-cards'
import { FORMATS } from '../../src/mesh/import/format'
import { sockets } from '../sockets'

export const meshImport = defineNode({
  type: 'mesh.import',
  title: 'Import',
  summary: 'A mesh from a file, with its groups. A note gives its counts, and what was skipped.',
  keywords: 'file, gmsh, abaqus, stl',
  inputs: {},
  params: {
    file: includingFile(
      {
        help: 'Gmsh 2.2 or 4.1, STL, OBJ, or Abaqus or CalculiX .inp with the files that it includes.',
        accept: FORMATS.map((format) => `.${format}`),
      },
      includedPaths,
    ),
  },
  output: sockets.mesh,
  load: () => import('../../src/mesh/import/import-mesh'),
  run(_, { file }, { report, code }) {
    if (file.name === '') throw new Error('No file is chosen. Choose a mesh file, or give its path.')
    return code.importMesh(file.name, file.bytes, report, file.included)
  },
})
