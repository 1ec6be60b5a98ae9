import { vec3 } from '../vec3'
import { TRI3 } from './element-types'
import { MeshFile } from './mesh-file'
import { excerpt, wordsOf, type Source } from './source'

const [HEADER_BYTES, FACET_BYTES] = [84, 50]

/** Many binary files start with "solid" too. But their count of facets, being below 2²⁴, has a zero byte. */
const isBinaryStl = (bytes: Uint8Array): boolean => bytes[HEADER_BYTES - 1] === 0

/** Facets face the way their vertices run. The normals in the file are often wrong or zero, and are not read. */
export function readStl(source: Source): MeshFile {
  return isBinaryStl(source.bytes) ? readBinary(source) : readText(source)
}

function readBinary(source: Source): MeshFile {
  const file = new MeshFile('STL, binary', source)
  const { view, bytes } = source
  source.binary = true
  const count = view.getUint32(source.take(HEADER_BYTES, 'its header') + HEADER_BYTES - 4, true)
  for (let facet = 1; facet <= count; facet++) {
    const at = source.take(FACET_BYTES, `facet ${facet} of ${count}`)
    const vertexAt = (start: number): number =>
      file.addNode(vec3([0, 4, 8].map((offset) => view.getFloat32(at + start + offset, true))))
    file.addElement(facet, TRI3, [12, 24, 36].map(vertexAt))
  }
  if (bytes.length >= HEADER_BYTES + FACET_BYTES * (count + 1)) {
    source.take(0, 'its end')
    throw source.error(`the file goes on after the ${count} facets that its header announces. Export it again.`)
  }
  return file
}

function readText(source: Source): MeshFile {
  const file = new MeshFile('STL', source)
  for (const opening of source.lines()) {
    if (!/^solid\b/i.test(opening)) throw source.error(`expected "solid", but found ${excerpt(opening)}.`)
    const name = opening.slice('solid'.length).trim()
    for (let line = source.line('"endsolid"'); !/^end ?solid/i.test(line); line = source.line('"endsolid"')) {
      if (!/^facet\b/i.test(line)) throw source.error(`expected "facet" or "endsolid", but found ${excerpt(line)}.`)
      source.expect('outer loop')
      const vertices = Array.from({ length: 3 }, () => readVertex(source, file))
      source.expect('endloop')
      source.expect('endfacet')
      const facet = file.addElement(file.elements.length + 1, TRI3, vertices)
      if (name !== '') file.addToGroup(name, facet)
    }
  }
  return file
}

function readVertex(source: Source, file: MeshFile): number {
  const line = source.line('a vertex')
  const [keyword, ...words] = wordsOf(line)
  if (keyword.toLowerCase() !== 'vertex' || words.length !== 3) {
    throw source.error(`expected "vertex" and three coordinates, but found ${excerpt(line)}.`)
  }
  return file.addNode(vec3(words.map((word) => source.real(word, 'a coordinate'))))
}
