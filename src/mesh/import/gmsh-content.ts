import * as types from './element-types'
import type { Records } from './gmsh-records'
import { Numbered, type FileElement, type MeshFile } from './mesh-file'
import { excerpt, type Source } from './source'

// prettier-ignore
const TYPES = new Map([
  [1, types.LINE2], [2, types.TRI3], [3, types.QUAD4], [5, types.HEX8], [8, types.LINE3], [9, types.TRI6],
  [10, types.QUAD9], [12, types.GMSH_HEX27], [15, types.POINT], [16, types.QUAD8], [17, types.GMSH_HEX20],
  [4, types.TET4], [11, types.GMSH_TET10], [6, types.WEDGE6], [13, types.GMSH_WEDGE18], [18, types.GMSH_WEDGE15],
])
const PYRAMIDS = [7, 14, 19]
const DIMENSIONS = ['point', 'line', 'surface', 'volume']

/** What the sections of both versions of the format fill in. */
export class GmshContent {
  readonly nodes = new Numbered<number>('node')
  /** By dimension and physical tag. */
  readonly names = new Map<string, string>()
  private readonly elements = new Numbered<FileElement>('element')
  private readonly physicals = new Map<string, { dimension: number; tag: number; members: FileElement[] }>()

  constructor(
    readonly source: Source,
    readonly records: Records,
    readonly file: MeshFile,
  ) {}

  typeOf(code: number): types.ElementType {
    const type = TYPES.get(code)
    if (type) return type
    if (PYRAMIDS.includes(code)) throw this.source.error(types.NO_PYRAMIDS)
    throw this.source.error(`elements of type ${code} cannot be read. Mesh with order 1 or 2.`)
  }

  /** Reads the nodes that end an element's record. */
  readElement(label: number, type: types.ElementType, physicalTags: readonly number[]): void {
    const { records, source, file } = this
    const nodes = records.list(type.size, () => this.nodes.find(records.size('a node number'), source.place))
    records.end()
    const element = file.addElement(label, type, nodes)
    this.elements.define(label, element, source.place)
    const dimension = type.shape?.dimension ?? 0
    file.countMembers(physicalTags.length)
    // A negative tag is the same group, with the entity reversed.
    for (const tag of physicalTags.map(Math.abs)) {
      const key = [dimension, tag].join()
      if (!this.physicals.has(key)) this.physicals.set(key, { dimension, tag, members: [] })
      this.physicals.get(key)?.members.push(element)
    }
  }

  /** Each dimension counts its tags anew, so a bare number names a group only if nothing else could be meant. */
  nameGroups(): void {
    const { file, names, physicals } = this
    const uses = new Map<string | undefined, number>()
    for (const key of physicals.keys()) uses.set(names.get(key), (uses.get(names.get(key)) ?? 0) + 1)
    for (const [key, { dimension, tag, members }] of physicals) {
      const unique = DIMENSIONS.every((_, other) => other === dimension || !physicals.has([other, tag].join()))
      const full = `${DIMENSIONS[dimension]} ${tag}`
      const numbered = unique && !uses.has(String(tag)) ? String(tag) : full
      const name = names.get(key) || numbered
      const shared = (uses.get(name) ?? 0) > 1
      const own = shared ? numbered : name
      if (shared) file.warnOf(`The name ${excerpt(name)} takes in several groups. Each alone is`, `group("${full}")`)
      for (const element of members) for (const each of new Set([name, own])) file.addToGroup(each, element)
      file.aliases.set(numbered, own).set(full, own)
    }
  }
}
