import { bearsLoad, isAxisymmetric, isUndeformable } from './abaqus-elements'
import { folded } from './abaqus-keywords'
import { SKIPPED_TIES } from './abaqus-part'
import { isElement, type Member, type PlacedElement, type Scope } from './abaqus-scope'
import { nodesOnSide } from './abaqus-surfaces'
import type { FileElement, MeshFile } from './mesh-file'

/** The elements that are not left out. */
type Kept = ReadonlyMap<Member, FileElement>

const KINDS = ['node', 'element'] as const

/** Gives the file the elements and ties of the scopes, and makes groups of their sets. */
export function assemble(file: MeshFile, scopes: readonly Scope[]): void {
  const kept = addElements(
    file,
    scopes.flatMap(({ numbered }) => [...numbered.element.values()]),
  )
  for (const scope of scopes) {
    addTies(file, scope, kept)
    for (const set of new Set(scope.instance.parts.flatMap(({ sections }) => sections))) {
      const members = [...(scope.sets.element.get(folded(set))?.members ?? [])]
      for (const element of members.flatMap((member) => kept.get(member) ?? [])) file.bearing.add(element)
    }
    addGroups(file, scope, scopes, kept)
  }
  const labelled = new Map(scopes.flatMap(({ numbered }) => [...numbered.node]))
  if (labelled.size === file.nodeCount) file.labelled = labelled
}

function addElements(file: MeshFile, elements: readonly PlacedElement[]): Kept {
  const hasDeformable = elements.some(({ type, typeName }) => type && !isUndeformable(typeName))
  const kept = new Map<Member, FileElement>()
  for (const element of elements) {
    const { label, typeName, type, nodes } = element
    const isTool = isUndeformable(typeName)
    if (!type) file.warnOf('Elements of these types were left out, so their stiffness or mass is missing', typeName)
    if (isTool) file.warnOf(`Rigid elements and skins ${hasDeformable ? 'were left out' : 'became cells'}`, label)
    if (isAxisymmetric(typeName)) file.warnOf('Axisymmetric elements became flat cells, and are not rings', label)
    if (!type || (isTool && hasDeformable)) continue
    const added = file.addElement(label, type, nodes)
    kept.set(element, added)
    if (bearsLoad(typeName)) file.bearing.add(added)
  }
  return kept
}

function addTies(file: MeshFile, scope: Scope, kept: Kept): void {
  const nodesOfSurface = (name: string): number[] =>
    scope.surface(name).flatMap(({ member, side }) => {
      const element = kept.get(member)
      return element ? nodesOnSide(element, side) : isElement(member) ? [] : member
    })
  for (const tie of scope.instance.parts.flatMap(({ ties }) => ties)) {
    const [first, second] = tie.members.map((member) =>
      tie.ofSurfaces ? nodesOfSurface(String(member)) : scope.resolve(member, tie).map(Number),
    )
    if (first.length > 0 && second.length > 0) file.ties.push({ first, second, place: tie.place })
    else file.warnOf(SKIPPED_TIES, tie.place)
  }
}

/** An instance's set is `INSTANCE.SET`. It is also `SET` if no other instance and no set of the model could be meant. */
function addGroups(file: MeshFile, scope: Scope, scopes: readonly Scope[], kept: Kept): void {
  const model = scopes[scopes.length - 1]
  for (const kind of KINDS) {
    for (const [key, set] of scope.sets[kind]) {
      // Abaqus/CAE gives the nodes of an edge and the elements beside it one name. A support must get only the nodes.
      const own = kind === 'element' && scope.sets.node.has(key) ? `${set.name} elements` : set.name
      const full = scope.instance.name ? `${scope.instance.name}.${own}` : own
      const hidden = model.sets[kind].has(key) || (own === set.name && KINDS.some((each) => model.sets[each].has(key)))
      const name = scopes.length > 2 || hidden ? full : own
      for (const member of set.members) {
        const item = isElement(member) ? kept.get(member) : member
        if (item !== undefined) file.addToGroup(name, item)
      }
      if (kind === 'node') for (const element of elementsOfArea(scope, key, kept)) file.addToGroup(name, element)
      if (name !== full) file.aliases.set(full, name)
    }
  }
}

/** The elements that have the name of a node set and exactly its nodes. The two sets then stand for the same area. */
function elementsOfArea({ sets }: Scope, key: string, kept: Kept): FileElement[] {
  const nodes = new Set(sets.node.get(key)?.members)
  const elements = [...(sets.element.get(key)?.members ?? [])].filter(isElement).flatMap((each) => kept.get(each) ?? [])
  const theirs = new Set(elements.flatMap((element) => element.nodes))
  return theirs.size === nodes.size && [...theirs].every((node) => nodes.has(node)) ? elements : []
}
