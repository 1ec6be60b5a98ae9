import { vec3, type Vec3 } from '../vec3'
import type { ElementType } from './element-types'
import { fileError, type Source } from './source'

export interface FileElement {
  /** Its number in the file. */
  readonly label: number
  readonly type: ElementType
  /** Indices into the file's points. */
  readonly nodes: readonly number[]
}

export interface FileGroup {
  readonly nodes: Set<number>
  readonly elements: Set<FileElement>
}

/** Each of the `first` nodes moves with one of the `second`. */
export interface Tie {
  readonly first: readonly number[]
  readonly second: readonly number[]
  readonly place: string
}

const LIMITS = { nodes: 2_000_000, elements: 2_000_000, groups: 10_000, 'group members': 10_000_000 }
/** Areas and volumes of larger coordinates overflow. */
const MAX_COORDINATE = 1e50

/**
 * The content of a mesh file, before it is made into a mesh. It grows only as records are read, and only up to a limit.
 */
export class MeshFile {
  readonly points: number[] = []
  readonly elements: FileElement[] = []
  readonly groups = new Map<string, FileGroup>()
  /** Second names of groups. */
  readonly aliases = new Map<string, string>()
  readonly skipped = new Set<string>()
  readonly warnings: string[] = []
  /** The same warning about many things, by its text. */
  readonly findings = new Map<string, Set<number | string>>()
  readonly ties: Tie[] = []
  /** The elements that are known to bear load, and not merely to mark an edge or a face. */
  readonly bearing = new Set<FileElement>()
  /** The nodes by their numbers in the file, if no two share one. */
  labelled?: ReadonlyMap<number, number>
  private members = 0

  constructor(
    readonly format: string,
    private readonly source: Source,
  ) {}

  get nodeCount(): number {
    return this.points.length / 3
  }

  pointOf(node: number): Vec3 {
    return vec3(this.points, 3 * node)
  }

  addNode(point: Vec3): number {
    this.checkLimit('nodes', this.nodeCount + 1)
    const wild = point.find((value) => !(Math.abs(value) < MAX_COORDINATE))
    if (wild !== undefined) throw this.source.error(`${wild} cannot be a coordinate.`)
    return this.points.push(...point) / 3 - 1
  }

  addElement(label: number, type: ElementType, nodes: readonly number[]): FileElement {
    this.checkLimit('elements', this.elements.length + 1)
    const element = { label, type, nodes }
    this.elements.push(element)
    return element
  }

  /** A member is a node or an element. */
  addToGroup(name: string, member: number | FileElement): void {
    this.countMembers(1)
    const group = this.groups.get(name) ?? { nodes: new Set(), elements: new Set() }
    this.checkLimit('groups', this.groups.set(name, group).size)
    if (typeof member === 'number') group.nodes.add(member)
    else group.elements.add(member)
  }

  /** Call it before making members that the file does not spell out. */
  countMembers(count: number): void {
    this.checkLimit('group members', (this.members += count))
  }

  checkLimit(what: keyof typeof LIMITS, count: number): void {
    if (count <= LIMITS[what]) return
    throw this.source.error(`the file has over ${LIMITS[what].toLocaleString('en')} ${what}, which is the limit.`)
  }

  /** Adds `item` to the list that follows `text` in a warning. */
  warnOf(text: string, item: number | string): void {
    this.findings.set(text, (this.findings.get(text) ?? new Set()).add(item))
  }

  warnIfCut(): void {
    if (!this.source.endsMidLine) return
    this.warnings.push(`The file stops in ${this.source.place} with no line end. Check that it was not cut short.`)
  }
}

/** Things by their numbers in a file, which may have gaps. */
export class Numbered<Item> extends Map<number, Item> {
  constructor(private readonly noun: string) {
    super()
  }

  define(label: number, item: Item, place: string): void {
    if (label < 0 || label >= 2 ** 31) throw fileError(place, `${label} cannot be a ${this.noun} number.`)
    if (this.has(label)) throw fileError(place, `${this.noun} ${label} is defined twice. Give each its own number.`)
    this.set(label, item)
  }

  find(label: number, place: string): Item {
    const item = this.get(label)
    if (item === undefined) throw fileError(place, `${this.noun} ${label} is used here, but is not defined.`)
    return item
  }
}
