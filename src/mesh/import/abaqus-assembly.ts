import type { Vec3 } from '../vec3'
import type { AbaqusPart, SetEntry, SetKind } from './abaqus-part'
import { Numbered, type FileElement, type MeshFile } from './mesh-file'
import { excerpt, fileError } from './source'

/** A skipped element is null. */
type Member = number | FileElement | null

interface NamedSet {
  readonly name: string
  readonly members: Set<Member>
}

export interface Instance {
  readonly name: string
  /** The part, and what the instance adds to it. */
  readonly parts: readonly AbaqusPart[]
  readonly move: (point: Vec3) => Vec3
}

/** The numbers and set names of an instance, or of the model. Names are alike in either case. */
class Scope {
  readonly numbered = { node: new Numbered<Member>('node'), element: new Numbered<Member>('element') }
  readonly sets: Record<SetKind, Map<string, NamedSet>> = { node: new Map(), element: new Map() }

  constructor(
    private readonly file: MeshFile,
    { parts, move }: Instance,
    private readonly instances: ReadonlyMap<string, Scope>,
  ) {
    const { node: nodes, element: elements } = this.numbered
    for (const part of parts) for (const [label, point] of part.nodes) nodes.set(label, file.addNode(move(point)))
    for (const part of parts) {
      file.countMembers(part.elements.size + part.sets.length)
      for (const [label, { type, nodes: labels, place }] of part.elements) {
        const indices = labels.map((node) => Number(nodes.find(node, place)))
        elements.define(label, type ? file.addElement(label, type, indices) : null, place)
      }
    }
    for (const part of parts) for (const entry of part.sets) this.extendSet(entry)
  }

  private extendSet(entry: SetEntry): void {
    const { kind, set: name, instance, members, place } = entry
    const scope = instance === undefined ? this : this.instances.get(instance.toUpperCase())
    if (!scope) throw fileError(place, `there is no instance ${excerpt(instance ?? '')}.`)
    const set = this.sets[kind].get(name.toUpperCase()) ?? { name, members: new Set() }
    this.sets[kind].set(name.toUpperCase(), set)
    for (const member of members) {
      const found = scope.resolve(member, entry)
      this.file.countMembers(found.length || 1)
      for (const item of found) set.members.add(item)
    }
  }

  private resolve(member: number | string, entry: SetEntry): Member[] {
    const { kind, generated, place } = entry
    if (typeof member === 'number') {
      return generated && !this.numbered[kind].has(member) ? [] : [this.numbered[kind].find(member, place)]
    }
    const set = this.sets[kind].get(member.toUpperCase())
    if (set) return [...set.members]
    const [, instance = '', inner] = /^([^.]*)\.([^.]+)$/.exec(member) ?? []
    const scope = this.instances.get(instance.toUpperCase())
    if (!scope) throw fileError(place, `${excerpt(member)} is neither a number nor a set of ${kind}s defined above.`)
    return scope.resolve(/^\d+$/.test(inner) ? Number(inner) : inner, entry)
  }
}

/** Places the instances, and makes groups of the sets. With several instances, their own sets are `INSTANCE.SET`. */
export function assemble(file: MeshFile, instances: readonly Instance[], model: AbaqusPart): void {
  const scopes = new Map<string, Scope>()
  const named: Record<SetKind, NamedSet[]> = { node: [], element: [] }
  for (const instance of [...instances, { name: '', parts: [model], move: (point: Vec3) => point }]) {
    const scope = new Scope(file, instance, scopes)
    if (instance.name) scopes.set(instance.name.toUpperCase(), scope)
    const prefix = instances.length > 1 && instance.name ? `${instance.name}.` : ''
    for (const kind of ['node', 'element'] as const) {
      for (const { name, members } of scope.sets[kind].values()) named[kind].push({ name: prefix + name, members })
    }
  }
  // Abaqus/CAE gives the nodes of an edge and the elements beside it one name. A support must get only the nodes.
  const taken = new Set(named.node.map(({ name }) => name))
  const renamed = named.element.map((set) => (taken.has(set.name) ? { ...set, name: `${set.name} elements` } : set))
  for (const { name, members } of [...named.node, ...renamed]) {
    for (const member of members) if (member !== null) file.addToGroup(name, member)
  }
}
