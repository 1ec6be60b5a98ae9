import { vec3 } from '../vec3'
import { LINE2, POINT, QUAD4, TRI3, type ElementType } from './element-types'
import { MeshFile } from './mesh-file'
import { cutPolygon } from './polygon'
import { excerpt, wordsOf, type Source } from './source'

/** Statements that only say how the surface looks. */
const APPEARANCE = /^(vn|vt|vp|s|mg|mtllib|maplib|usemap|bevel|[cd]_interp|lod|(shadow|trace)_obj)$/
const FREE_FORM = /^(cstype|curv2?|surf|deg)$/

/** Reads Wavefront OBJ. Objects, groups and materials all become groups. Faces are numbered from 1, in order. */
export function readObj(source: Source): MeshFile {
  const file = new MeshFile('OBJ', source)
  const current = new Map<string, readonly string[]>()
  const declared = new Set<string>()
  let faces = 0

  function add(label: number, type: ElementType, nodes: readonly number[]): void {
    const element = file.addElement(label, type, nodes)
    for (const names of current.values()) for (const name of names) file.addToGroup(name, element)
  }

  function readVertices(words: readonly string[], least: number): number[] {
    if (words.length < least) throw source.error(`expected ${least} vertices or more, but found ${words.length}.`)
    return words.map((word) => {
      const number = source.integer(word.split('/')[0], 'a vertex number')
      const node = number < 0 ? file.nodeCount + number : number - 1
      if (node < 0 || node >= file.nodeCount) throw source.error(`vertex ${number} is used here, but is not defined.`)
      return node
    })
  }

  function addFace(nodes: readonly number[]): void {
    faces++
    const cells = cutPolygon(nodes.map((node) => file.pointOf(node)))
    if (!cells) throw source.error('the face crosses itself, or is too intricate. Export the mesh as triangles.')
    for (const cell of cells)
      add(
        faces,
        cell.length === 4 ? QUAD4 : TRI3,
        cell.map((k) => nodes[k]),
      )
  }

  for (const [keyword, ...words] of statements(source)) {
    if (keyword === 'v') {
      // A weight or a colour may follow.
      if (![3, 4, 6, 7].includes(words.length)) throw source.error(`a vertex cannot have ${words.length} coordinates.`)
      file.addNode(vec3(words.map((word) => source.real(word, 'a coordinate'))))
    } else if (keyword === 'f') addFace(readVertices(words, 3))
    else if (keyword === 'l') {
      const nodes = readVertices(words, 2)
      for (let k = 1; k < nodes.length; k++) add(file.elements.length + 1, LINE2, [nodes[k - 1], nodes[k]])
    } else if (keyword === 'p') for (const node of readVertices(words, 1)) add(file.elements.length + 1, POINT, [node])
    else if (keyword === 'g') {
      current.set(keyword, words)
      for (const name of words) declared.add(name)
    } else if (keyword === 'o' || keyword === 'usemtl') current.set(keyword, words.length > 0 ? [words.join(' ')] : [])
    else if (APPEARANCE.test(keyword)) file.skipped.add(`"${keyword}" lines`)
    else if (FREE_FORM.test(keyword)) throw source.error('free-form geometry cannot be read. Export it as polygons.')
    else throw source.error(`${excerpt(keyword)} is not a statement of OBJ.`)
  }
  // Exporters give default names to a single object and its material. Such a group would only repeat `all`.
  for (const [name, { elements }] of file.groups) {
    if (!declared.has(name) && elements.size === file.elements.length) file.groups.delete(name)
  }
  file.warnIfCut()
  return file
}

/** The words of each statement. A backslash continues it on the next line. */
function* statements(source: Source): Generator<string[]> {
  let pending: string[] = []
  for (const line of source.lines()) {
    const text = line.split('#', 1)[0].trim()
    if (text === '') continue
    const continued = text.endsWith('\\')
    pending.push(continued ? text.slice(0, -1) : text)
    if (continued) continue
    yield wordsOf(pending.join(' ').trim())
    pending = []
  }
  if (pending.length > 0) throw source.truncated('the rest of its last statement')
}
