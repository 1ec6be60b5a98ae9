import { vec3, type Vec3 } from '../vec3'
import type { Card } from './abaqus-cards'
import * as types from './element-types'
import { Numbered, type MeshFile } from './mesh-file'
import { excerpt, type Source } from './source'

const FLAT = '(S|STRI|DS|M3D|SFM3D|R3D|CPS|CPE|CPEG|CAX|DC2D|AC2D)'
const TYPES: readonly [RegExp, types.ElementType][] = [
  [new RegExp(`^${FLAT}3`), types.TRI3],
  [new RegExp(`^${FLAT}4`), types.QUAD4],
  [new RegExp(`^${FLAT}6`), types.TRI6],
  [new RegExp(`^${FLAT}8`), types.QUAD8],
  [new RegExp(`^${FLAT}9`), types.QUAD9],
  [/^([DF]?C3D|F3D|SC)8/, types.HEX8],
  [/^D?C3D20/, types.ABAQUS_HEX20],
  [/^(B[23][13]|T[23]D2)/, types.LINE2],
  [/^(B[23]2|T[23]D3)/, types.ABAQUS_LINE3],
]

export interface PartElement {
  /** Elements such as springs have none, and are skipped. */
  readonly type?: types.ElementType
  readonly nodes: readonly number[]
  readonly place: string
}

export type SetKind = 'node' | 'element'

/** One line of a set. Its numbers are looked up at the end, since they may be defined after it. */
export interface SetEntry {
  readonly kind: SetKind
  readonly set: string
  readonly instance?: string
  /** Numbers, and the names of other sets. */
  readonly members: readonly (number | string)[]
  /** A generated range may pass over numbers that are not in use. */
  readonly generated?: boolean
  readonly place: string
}

/** The nodes, elements and sets of a part, of an instance, or of the model outside them. */
export class AbaqusPart {
  readonly nodes = new Numbered<Vec3>('node')
  readonly elements = new Numbered<PartElement>('element')
  readonly sets: SetEntry[] = []

  constructor(
    private readonly source: Source,
    private readonly file: MeshFile,
  ) {}

  readNodes({ options, rows }: Card): void {
    const { source } = this
    const members: number[] = []
    for (const [number, ...fields] of rows) {
      const label = source.integer(number, 'a node number')
      if (fields.length < 2) throw source.error(`node ${label} lacks its coordinates.`)
      // An empty or missing coordinate is 0, and a normal may follow.
      const values = fields.map((field) => source.real(field || '0', 'a coordinate'))
      this.nodes.define(label, vec3([...values, 0]), source.place)
      this.file.checkLimit('nodes', members.push(label))
    }
    this.addSet('node', options.get('NSET'), members)
  }

  readElements({ options, rows }: Card): void {
    const { source } = this
    const name = options.get('TYPE')?.toUpperCase() ?? ''
    const type = this.typeOf(name)
    const members: number[] = []
    let numbers: number[] = []
    for (const row of rows) {
      for (const field of row.filter(Boolean)) numbers.push(source.integer(field, 'a whole number'))
      const [label, ...nodes] = type ? numbers : numbers.slice(0, 1)
      if (label === undefined || (type && nodes.length < type.size && row.at(-1) === '')) continue
      // A beam may name one more node, for the direction of its section.
      const spare = name.startsWith('B') ? 1 : 0
      if (type && (nodes.length < type.size || nodes.length > type.size + spare)) {
        throw source.error(`element ${label} has ${nodes.length} nodes, but ${name} takes ${type.size}.`)
      }
      this.elements.define(label, { type, nodes: nodes.slice(0, type?.size), place: source.place }, source.place)
      this.file.checkLimit('elements', members.push(label))
      numbers = []
    }
    if (numbers.length > 0) throw source.error(`element ${numbers[0]} lacks some of its nodes.`)
    this.addSet('element', options.get('ELSET'), members)
  }

  readSet(kind: SetKind, { keyword, options, rows }: Card): void {
    const [set, instance, generated] = [options.get(keyword), options.get('INSTANCE'), options.has('GENERATE')]
    if (!set) throw this.source.error(`*${keyword} needs a name, as in ${keyword}=EDGE.`)
    if (kind === 'node' && options.has('ELSET'))
      return void this.file.skipped.add(`the node set ${set}, made from elements`)
    this.sets.push({ kind, set, members: [], place: this.source.place })
    for (const row of rows) {
      const fields = row.filter(Boolean)
      const members = generated
        ? this.range(fields)
        : fields.map((field) => (/^\d+$/.test(field) ? Number(field) : field))
      this.file.countMembers(members.length + 1)
      this.sets.push({ kind, set, instance, members, generated, place: this.source.place })
    }
  }

  private addSet(kind: SetKind, set: string | undefined, members: readonly number[]): void {
    if (set) this.sets.push({ kind, set, members, place: this.source.place })
  }

  private range([from, to, by = '1']: readonly string[]): number[] {
    const [first, last, step] = [from, to, by].map((field) => this.source.integer(field, 'a range of whole numbers'))
    if (step < 1 || last < first) throw this.source.error(`no range runs from ${first} to ${last} in steps of ${step}.`)
    const length = Math.floor((last - first) / step) + 1
    this.file.checkLimit('group members', length)
    return Array.from({ length }, (_, k) => first + k * step)
  }

  private typeOf(name: string): types.ElementType | undefined {
    if (name === '') throw this.source.error('*ELEMENT needs a type, as in TYPE=S4.')
    const [, type] = TYPES.find(([pattern]) => pattern.test(name)) ?? []
    if (type) return type
    if (/[CF]3D(4|10)/.test(name)) throw this.source.error(types.noElementFor('tetrahedra'))
    if (/[CF]3D|^SC6/.test(name)) throw this.source.error(types.noElementFor(`volumes of type ${excerpt(name)}`))
    this.file.skipped.add(`elements of type ${excerpt(name)}`)
    return undefined
  }
}
