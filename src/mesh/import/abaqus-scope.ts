import { stay, type Move } from './abaqus-axes'
import { folded } from './abaqus-keywords'
import {
  referenceOf,
  type AbaqusPart,
  type Entry,
  type PartElement,
  type Reference,
  type SetEntry,
  type SetKind,
} from './abaqus-part'
import { Numbered, type MeshFile } from './mesh-file'
import { excerpt, fileError } from './source'

/** An element of an instance. Its nodes are indices into the file's points. */
export interface PlacedElement extends PartElement {
  readonly label: number
  readonly nodes: readonly number[]
  readonly scope: Scope
}

/** A node or an element. */
export type Member = number | PlacedElement

/** A line of a *SURFACE: a node, or the side of an element. */
export interface SurfaceMember {
  readonly member: Member
  readonly side: string
}

interface NamedSet {
  readonly name: string
  readonly members: Set<Member>
}

export interface Instance {
  readonly name: string
  /** The part, and what the instance adds to it. */
  readonly parts: readonly AbaqusPart[]
  readonly move: Move
}

export const isElement = (member: Member): member is PlacedElement => typeof member === 'object'

/** The numbers and set names of an instance, or of the model. */
export class Scope {
  readonly sets: Record<SetKind, Map<string, NamedSet>> = { node: new Map(), element: new Map() }
  readonly numbered = { node: new Numbered<number>('node'), element: new Numbered<PlacedElement>('element') }

  constructor(
    private readonly file: MeshFile,
    readonly instance: Instance,
    private readonly others: ReadonlyMap<string, Scope>,
  ) {
    const { parts, move } = instance
    for (const part of parts)
      for (const [label, point] of part.nodes) this.numbered.node.set(label, file.addNode(move(point)))
    for (const part of parts) {
      file.countMembers(part.elements.size + part.sets.length)
      for (const [label, { typeName, type, nodes: given, further, place }] of part.elements) {
        const nodes = given.map((node) => this.nodeAt(node, place))
        this.numbered.element.define(label, { label, typeName, type, nodes, further, place, scope: this }, place)
      }
    }
    for (const part of parts) for (const entry of part.sets) this.extendSet(entry)
  }

  nodeAt(node: Reference, place: string): number {
    if (typeof node === 'number') return this.numbered.node.find(node, place)
    const [scope, inner] = this.inInstance(node)
    if (!scope) throw fileError(place, `expected a node number, but found ${excerpt(node)}.`)
    return scope.nodeAt(inner, place)
  }

  /** What a number or the name of a set stands for. */
  resolve(member: Reference, entry: Omit<Entry, 'members'>): Member[] {
    const { kind, generated, place } = entry
    if (typeof member === 'number') {
      if (this.numbered[kind].has(member)) return [this.numbered[kind].find(member, place)]
      if (!generated) this.file.warnOf(`These ${kind}s are named but not defined, and were passed over`, member)
      return []
    }
    const set = this.sets[kind].get(folded(member))
    if (set) return [...set.members]
    const [scope, inner] = this.inInstance(member)
    if (!scope) throw fileError(place, `${excerpt(member)} is neither a number nor a set of ${kind}s defined above.`)
    return scope.resolve(inner, entry)
  }

  /** It is empty if there is no such surface. */
  surface(name: string): SurfaceMember[] {
    const entries = this.instance.parts.flatMap(({ surfaces }) => surfaces.get(folded(name)) ?? [])
    const [scope, inner] = this.inInstance(name)
    if (entries.length === 0 && scope) return scope.surface(String(inner))
    return entries.flatMap((entry) => {
      const found = this.resolve(entry.members[0], entry)
      this.file.countMembers(found.length || 1)
      return found.map((member) => ({ member, side: entry.side }))
    })
  }

  private inInstance(name: string): [Scope | undefined, Reference] {
    const [, instance = '', inner = ''] = /^(.*)\.([^.]+)$/.exec(name) ?? []
    return [this.others.get(folded(instance)), referenceOf(inner)]
  }

  private extendSet(entry: SetEntry): void {
    const { kind, set: name, instance, members, takesNodes, place } = entry
    const scope = instance === undefined ? this : this.others.get(folded(instance))
    if (!scope) throw fileError(place, `there is no instance ${excerpt(instance ?? '')}.`)
    const set = this.sets[kind].get(folded(name)) ?? { name, members: new Set() }
    this.sets[kind].set(folded(name), set)
    for (const member of members) {
      const found = takesNodes ? this.nodesOfElements(member, scope, place) : scope.resolve(member, entry)
      this.file.countMembers(found.length || 1)
      for (const item of found) set.members.add(item)
    }
  }

  private nodesOfElements(set: Reference, instance: Scope, place: string): number[] {
    const scope = this.sets.element.has(folded(String(set))) ? this : instance
    const elements = scope.resolve(set, { kind: 'element', place })
    return elements.filter(isElement).flatMap(({ nodes }) => nodes)
  }
}

/** Places the instances. The scope of the model itself comes last. */
export function scopesOf(file: MeshFile, instances: readonly Instance[], model: AbaqusPart): Scope[] {
  const byName = new Map<string, Scope>()
  return [...instances, { name: '', parts: [model], move: stay }].map((instance) => {
    const scope = new Scope(file, instance, byName)
    if (instance.name) byName.set(folded(instance.name), scope)
    return scope
  })
}
