import { readAbaqus } from './abaqus'
import type { NamedFile } from './abaqus-deck'
import { formatOf, FORMATS, withoutUtf16 } from './format'
import { readGmsh } from './gmsh'
import type { MeshFile } from './mesh-file'
import { readObj } from './obj'
import { Source } from './source'
import { readStl } from './stl'

const READERS = { msh: readGmsh, inp: readAbaqus, stl: readStl, obj: readObj }

/** The format is detected from the content, or else from the file's name, so that its reader can say what is wrong. */
export function readMeshFile(
  name: string,
  bytes: Uint8Array,
  others: readonly NamedFile[],
): { file: MeshFile; repeatsVertices: boolean } {
  if (bytes.length === 0) throw new Error('The file is empty. Export the mesh again.')
  const format = formatOf(bytes) ?? FORMATS.find((each) => name.toLowerCase().endsWith(`.${each}`))
  if (!format) throw new Error('This is not a mesh that can be read. Export it as Gmsh, Abaqus .inp, STL or OBJ.')
  return {
    file: READERS[format](new Source(withoutUtf16(bytes)), others),
    repeatsVertices: ['stl', 'obj'].includes(format),
  }
}
