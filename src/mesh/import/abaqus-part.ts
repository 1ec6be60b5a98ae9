import { distance, type Vec3 } from '../vec3'
import { coordinatesOf, pointAt, realsOf, stay, type Move } from './abaqus-axes'
import type { Card } from './abaqus-cards'
import { elementTypeOf, isBeam } from './abaqus-elements'
import { folded } from './abaqus-keywords'
import type { ElementType } from './element-types'
import { Numbered, type MeshFile } from './mesh-file'
import { excerpt, type Source } from './source'

/** A number, or the name of a set. Either may be written as `INSTANCE.MEMBER`. */
export type Reference = number | string

export interface PartElement {
  /** Such as S4R. */
  readonly typeName: string
  /** Elements such as springs have none, and are left out. */
  readonly type?: ElementType
  readonly nodes: readonly Reference[]
  /** The node that turns a beam's section, or all the nodes of an element without a `type`. */
  readonly further?: readonly Reference[]
  readonly place: string
}

export type SetKind = 'node' | 'element'

/** One line of members. They are looked up at the end, since they may be defined after it. */
export interface Entry {
  readonly kind: SetKind
  readonly instance?: string
  readonly members: readonly Reference[]
  /** A generated range may pass over numbers that are not in use. */
  readonly generated?: boolean
  readonly place: string
}

export interface SetEntry extends Entry {
  readonly set: string
  /** The members are elements, and the set takes their nodes. */
  readonly takesNodes?: boolean
}

/** It has two members: nodes or sets of them, or else surfaces. */
export interface TieEntry extends Entry {
  readonly ofSurfaces?: boolean
}

/** It has one member. Of elements, only the `side` counts. */
export interface SurfaceEntry extends Entry {
  readonly side: string
}

/** These kinds of *MPC give two nodes at one place the same displacement and the same rotation. */
const WELDS = ['TIE', 'BEAM']

export const SKIPPED_TIES = 'Ties that are no plain joint of two surfaces were skipped, so what they tie is free'

export const referenceOf = (field: string): Reference => (/^\+?\d+$/.test(field) ? Number(field) : field)

/** The nodes, elements, sets and ties of a part, of an instance, or of the model outside them. */
export class AbaqusPart {
  readonly nodes = new Numbered<Vec3>('node')
  readonly elements = new Numbered<PartElement>('element')
  readonly sets: SetEntry[] = []
  readonly ties: TieEntry[] = []
  readonly surfaces = new Map<string, SurfaceEntry[]>()
  /** The sets of elements that are given a section, and so bear load. */
  readonly sections: string[] = []
  /** Set by *SYSTEM. */
  toGlobal: Move = stay

  constructor(
    readonly source: Source,
    readonly file: MeshFile,
  ) {}

  readNodes(card: Card): void {
    const toCartesian = coordinatesOf(this.source, card)
    const members: number[] = []
    for (const [number, ...fields] of card.rows) {
      if (number === '' && !fields.some(Boolean)) continue
      const label = this.source.integer(number, 'a node number')
      // A normal may follow the coordinates.
      this.addNode(label, this.toGlobal(toCartesian(pointAt(realsOf(this.source, fields)))), members)
    }
    this.addSet('node', card.options.get('NSET'), members)
  }

  /** A node that is defined again moves, as in CalculiX. */
  addNode(label: number, point: Vec3, members: number[]): void {
    const before = this.nodes.get(label)
    if (!before) this.nodes.define(label, point, this.source.place)
    else if (distance(before, point) > 0) {
      this.nodes.set(label, point)
      this.file.warnOf('Nodes that are defined twice take their last place', label)
    }
    this.file.checkLimit('nodes', Math.max(members.push(label), this.nodes.size))
  }

  readElements({ options, rows }: Card): void {
    const { source } = this
    const typeName = folded(options.get('TYPE') ?? '')
    const type = elementTypeOf(typeName, source)
    const size = type?.size ?? 0
    const members: number[] = []
    let fields: string[] = []
    for (const row of rows) {
      const continued = fields.length > 0
      fields = fields.concat(row.filter(Boolean))
      if (fields.length <= size) continue
      const label = source.integer(fields[0], 'an element number')
      const surplus = type ? fields.slice(1 + size + Number(isBeam(typeName))).filter((field) => field !== '0') : []
      if (surplus.length > 0) {
        // The previous line was too short, so the next element's line was read as its continuation.
        if (continued) throw source.error(`element ${label} does not have the ${size} nodes that ${typeName} takes.`)
        this.file.warnOf(`Elements with more nodes than ${typeName} takes keep their first ${size}`, label)
      }
      const nodes = fields.slice(1, 1 + size).map(referenceOf)
      const further = !type || isBeam(typeName) ? fields.slice(1 + size).map(referenceOf) : undefined
      // Without a type, the further lines of an element cannot be told from new elements.
      if (type || !this.elements.has(label))
        this.addElement(label, { typeName, type, nodes, further, place: source.place }, members)
      fields = []
    }
    if (fields.length > 0) throw source.error(`element ${excerpt(fields[0])} lacks some of its nodes.`)
    this.addSet('element', options.get('ELSET'), members)
  }

  addElement(label: number, element: PartElement, members: number[]): void {
    if (this.elements.has(label) && !this.elements.get(label)?.type) this.elements.delete(label)
    this.elements.define(label, element, element.place)
    members.push(label)
    this.file.checkLimit('elements', this.elements.size)
  }

  readSet(kind: SetKind, { keyword, options, rows }: Card): void {
    const [set, instance, generated] = [options.get(keyword), options.get('INSTANCE'), options.has('GENERATE')]
    if (!set) throw this.source.error(`*${keyword} needs a name, as in ${keyword}=EDGE.`)
    const elementSet = kind === 'node' && options.get('ELSET')
    const members = elementSet ? [elementSet] : []
    this.sets.push({ kind, set, instance, members, takesNodes: true, place: this.source.place })
    for (const row of rows) {
      const fields = row.filter(Boolean)
      const members = generated && fields.length > 0 ? this.range(fields) : fields.map(referenceOf)
      this.file.countMembers(members.length + 1)
      this.sets.push({ kind, set, instance, members, generated, place: this.source.place })
    }
  }

  readNodeTies({ rows }: Card): void {
    for (const row of rows) {
      const [type = '', ...members] = row.filter(Boolean)
      this.file.countMembers(1)
      if (WELDS.includes(folded(type)) && members.length === 2) {
        this.ties.push({ kind: 'node', members: members.map(referenceOf), place: this.source.place })
      } else this.file.warnOf('These kinds of *MPC were skipped, so what they tie is free', excerpt(type))
    }
  }

  readSurfaceTies({ options, rows }: Card): void {
    // Other options make a hinge, or tie the two sides of a sector.
    const isWeld = [...options.keys()].every((option) => /^(NAME|ADJ|POS|TYPE|NOTH)/.test(option))
    for (const row of rows) {
      const members = row.filter(Boolean)
      this.file.countMembers(1)
      if (isWeld && members.length === 2)
        this.ties.push({ kind: 'node', members, ofSurfaces: true, place: this.source.place })
      else this.file.warnOf(SKIPPED_TIES, this.source.place)
    }
  }

  readSurface({ options, rows }: Card): void {
    const kind = folded(options.get('TYPE') ?? 'ELEMENT').toLowerCase()
    if (kind !== 'node' && kind !== 'element') return
    const entries = Array.from(rows, ([member, side = '']): SurfaceEntry => {
      this.file.countMembers(1)
      return { kind, members: [referenceOf(member)], side, place: this.source.place }
    })
    this.surfaces.set(folded(options.get('NAME') ?? ''), entries)
  }

  addSet(kind: SetKind, set: string | undefined, members: readonly number[]): void {
    if (set) this.sets.push({ kind, set, members, place: this.source.place })
  }

  private range([from, to = from, by = '1']: readonly string[]): number[] {
    const [first, last, step] = [from, to, by].map((field) => this.source.integer(field, 'a range of whole numbers'))
    if (step < 1 || last < first) throw this.source.error(`no range runs from ${first} to ${last} in steps of ${step}.`)
    const length = Math.floor((last - first) / step) + 1
    this.file.checkLimit('group members', length)
    return Array.from({ length }, (_, k) => first + k * step)
  }
}
