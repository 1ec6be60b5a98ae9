import { readAbaqus } from './abaqus'
import { readGmsh } from './gmsh'
import type { MeshFile } from './mesh-file'
import { readObj } from './obj'
import { Source } from './source'
import { readStl } from './stl'

const FORMATS = [
  { extension: '.msh', opening: /^\$(MeshFormat|Comments)/, read: readGmsh, repeatsVertices: false },
  { extension: '.inp', opening: /^\*/, read: readAbaqus, repeatsVertices: false },
  { extension: '.stl', opening: /^solid/i, read: readStl, repeatsVertices: true },
  { extension: '.obj', opening: /^(#|(v|o|g|mtllib)\s)/, read: readObj, repeatsVertices: true },
]

export const MESH_EXTENSIONS = FORMATS.map(({ extension }) => extension)

/** The extension tells the format, or else the first line does. */
export function readMeshFile(name: string, content: Uint8Array): { file: MeshFile; repeatsVertices: boolean } {
  const bytes = withoutUtf16(content)
  const head = new TextDecoder().decode(bytes.subarray(0, 1024)).trimStart()
  const format =
    FORMATS.find(({ extension }) => name.toLowerCase().endsWith(extension)) ??
    FORMATS.find(({ opening }) => opening.test(head))
  if (bytes.length === 0) throw new Error('The file is empty. Export the mesh again.')
  if (!format) throw new Error('This is not a mesh that can be read. Export it as Gmsh, Abaqus .inp, STL or OBJ.')
  return { file: format.read(new Source(bytes)), repeatsVertices: format.repeatsVertices }
}

/** Windows editors and shells may save text as UTF-16, with a byte-order mark. */
function withoutUtf16(bytes: Uint8Array): Uint8Array {
  const encoding = { 'ff,fe': 'utf-16le', 'fe,ff': 'utf-16be' }[
    Array.from(bytes.subarray(0, 2), (byte) => byte.toString(16)).join()
  ]
  return encoding ? new TextEncoder().encode(new TextDecoder(encoding).decode(bytes)) : bytes
}
