import { stay, type Move } from './abaqus-axes'
import { bearsLoad, isAxisymmetric, isUndeformable } from './abaqus-elements'
import { folded } from './abaqus-keywords'
import {
  referenceOf,
  SKIPPED_TIES,
  type AbaqusPart,
  type Entry,
  type Reference,
  type SetEntry,
  type SetKind,
} from './abaqus-part'
import { nodesOnSide } from './abaqus-surfaces'
import { Numbered, type FileElement, type MeshFile } from './mesh-file'
import { excerpt, fileError } from './source'

/** An element that is left out is null. */
type Member = number | FileElement | null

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

const KINDS = ['node', 'element'] as const

const isElement = (member: Member): member is FileElement => typeof member === 'object' && member !== null

/** The numbers and set names of an instance, or of the model. */
class Scope {
  readonly name: string
  readonly sets: Record<SetKind, Map<string, NamedSet>> = { node: new Map(), element: new Map() }
  private readonly parts: readonly AbaqusPart[]
  private readonly numbered = { node: new Numbered<Member>('node'), element: new Numbered<Member>('element') }

  constructor(
    private readonly file: MeshFile,
    { name, parts, move }: Instance,
    private readonly instances: ReadonlyMap<string, Scope>,
    private readonly hasDeformable: boolean,
  ) {
    this.name = name
    this.parts = parts
    for (const part of parts)
      for (const [label, point] of part.nodes) this.numbered.node.set(label, file.addNode(move(point)))
    for (const part of parts) this.addElements(part)
    for (const part of parts) for (const entry of part.sets) this.extendSet(entry)
    for (const { ties, sections } of parts) {
      for (const tie of ties) {
        const [first, second] = tie.members.map((member) =>
          tie.ofSurfaces ? this.nodesOfSurface(String(member)) : this.resolve(member, tie).map(Number),
        )
        if (first.length > 0 && second.length > 0) file.ties.push({ first, second, place: tie.place })
        else file.warnOf(SKIPPED_TIES, tie.place)
      }
      for (const set of new Set(sections)) {
        const members = [...(this.sets.element.get(folded(set))?.members ?? [])]
        for (const element of members.filter(isElement)) file.bearing.add(element)
      }
    }
  }

  private addElements(part: AbaqusPart): void {
    const { file } = this
    file.countMembers(part.elements.size + part.sets.length)
    for (const [label, { typeName, type, nodes, place }] of part.elements) {
      const isTool = isUndeformable(typeName)
      if (isTool)
        file.warnOf(`Rigid elements and skins ${this.hasDeformable ? 'were left out' : 'became cells'}`, label)
      if (isAxisymmetric(typeName)) file.warnOf('Axisymmetric elements became flat cells, and are not rings', label)
      const indices = nodes.map((node) => this.nodeAt(node, place))
      const element = type && !(isTool && this.hasDeformable) ? file.addElement(label, type, indices) : null
      if (element && bearsLoad(typeName)) file.bearing.add(element)
      this.numbered.element.define(label, element, place)
    }
  }

  private nodeAt(node: Reference, place: string): number {
    if (typeof node === 'number') return Number(this.numbered.node.find(node, place))
    const [scope, inner] = this.inInstance(node)
    if (!scope) throw fileError(place, `expected a node number, but found ${excerpt(node)}.`)
    return scope.nodeAt(inner, place)
  }

  private inInstance(name: string): [Scope | undefined, Reference] {
    const [, instance = '', inner = ''] = /^(.*)\.([^.]+)$/.exec(name) ?? []
    return [this.instances.get(folded(instance)), referenceOf(inner)]
  }

  private extendSet(entry: SetEntry): void {
    const { kind, set: name, instance, members, takesNodes, place } = entry
    const scope = instance === undefined ? this : this.instances.get(folded(instance))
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
    const elements = scope.resolve(set, { kind: 'element', members: [], place })
    return elements.filter(isElement).flatMap(({ nodes }) => nodes)
  }

  private nodesOfSurface(name: string): number[] {
    const entries = this.parts.flatMap(({ surfaces }) => surfaces.get(folded(name)) ?? [])
    const [scope, inner] = this.inInstance(name)
    if (entries.length === 0 && scope) return scope.nodesOfSurface(String(inner))
    return entries.flatMap((entry) => {
      const found = this.resolve(entry.members[0], entry)
      this.file.countMembers(found.length || 1)
      return found.flatMap((member) => (isElement(member) ? nodesOnSide(member, entry.side) : (member ?? [])))
    })
  }

  private resolve(member: Reference, entry: Entry): Member[] {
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
}

/** Places the instances, and makes groups of the sets. */
export function assemble(file: MeshFile, instances: readonly Instance[], model: AbaqusPart): void {
  const all = [...instances, { name: '', parts: [model], move: stay }]
  const hasDeformable = [...new Set(all.flatMap(({ parts }) => parts))].some(({ elements }) =>
    [...elements.values()].some(({ type, typeName }) => type && !isUndeformable(typeName)),
  )
  const byName = new Map<string, Scope>()
  const scopes = all.map((instance) => {
    const scope = new Scope(file, instance, byName, hasDeformable)
    if (instance.name) byName.set(folded(instance.name), scope)
    return scope
  })
  for (const scope of scopes) addGroups(file, scope, scopes)
}

/** An instance's set is `INSTANCE.SET`. It is also `SET` if no other instance and no set of the model could be meant. */
function addGroups(file: MeshFile, scope: Scope, scopes: readonly Scope[]): void {
  const model = scopes[scopes.length - 1]
  for (const kind of KINDS) {
    for (const [key, set] of scope.sets[kind]) {
      // Abaqus/CAE gives the nodes of an edge and the elements beside it one name. A support must get only the nodes.
      const own = kind === 'element' && scope.sets.node.has(key) ? `${set.name} elements` : set.name
      const full = scope.name ? `${scope.name}.${own}` : own
      const hidden = model.sets[kind].has(key) || (own === set.name && KINDS.some((each) => model.sets[each].has(key)))
      const name = scopes.length > 2 || hidden ? full : own
      for (const member of set.members) if (member !== null) file.addToGroup(name, member)
      if (name !== full) file.aliases.set(full, name)
    }
  }
}
