import { groupBy } from '../../graph/group-by'
import { BOUNDARY } from '../../mesh/boundary'
import { folded } from '../../mesh/import/abaqus-keywords'
import { isElement, type Member, type PlacedElement } from '../../mesh/import/abaqus-scope'
import { SEAMS } from '../../mesh/import/weld-vertices'
import type { ParsedDeck } from './parsed-deck'
import type { Structure } from './structure'

/** A face of a volume or an edge of a surface, by its corners. */
export type Side = readonly number[]

export interface Group {
  readonly name: string
  readonly members: ReadonlySet<Member>
  readonly sides?: readonly Side[]
}

/** More sets than this are kept only if the graph uses them. */
const MOST_SETS = 1000

const RESERVED = ['all', BOUNDARY, SEAMS]

const selectionOf = (name: string): string =>
  /^[a-z_]\w*$/i.test(name) && !/^(and|or|not|true|false|null|this)$/i.test(name) ? name : `group("${name}")`

/** Long runs of numbers are written as ranges, since a formula has a limit. */
function numbered(labels: readonly number[]): string {
  const sorted = labels.toSorted((a, b) => a - b)
  const runs = [...groupBy(sorted.keys(), (k) => sorted[k] - k).values()].map((run) => run.map((k) => sorted[k]))
  const single = runs.filter(({ length }) => length < 4).flat()
  const ranges = runs.filter(({ length }) => length >= 4).map((run) => `nodes(${run[0]}, ${run.at(-1)})`)
  return [...(single.length > 0 ? [`node(${single.join(', ')})`] : []), ...ranges].join(' or ')
}

/** Writes selections. They name the deck's own sets where one fits, and new groups elsewhere. */
export class Groups {
  /** Those that the mesh is to have. */
  readonly kept = new Set<Group>()
  private readonly names = new Set<string>()
  /** By their sizes. */
  private readonly known = new Map<number, Group[]>()
  private readonly nodeSets: Group[] = []
  /** The lines of three nodes. */
  private readonly byMiddle: ReadonlyMap<number, PlacedElement>

  constructor(
    { scopes, merged, elements }: ParsedDeck,
    private readonly structure: Structure,
  ) {
    const curved = elements.filter(({ type }) => type?.shape?.dimension === 1 && type.size === 3)
    this.byMiddle = new Map(curved.map((line) => [merged[line.nodes[1]], line]))
    // The model's own sets come first, and so keep their names.
    for (const { instance, sets } of scopes.toReversed()) {
      for (const set of [...sets.node.values(), ...sets.element.values()]) {
        const members = new Set([...set.members].map((member) => (isElement(member) ? member : merged[member])))
        const name = scopes.length > 2 && instance.name ? `${instance.name}.${set.name}` : set.name
        const group = this.define(name, members)
        if (sets.node.get(folded(set.name)) === set) this.nodeSets.push(group)
        // Abaqus/CAE starts the sets that it made for itself with an underscore.
        if (!set.name.startsWith('_') && this.kept.size < MOST_SETS) this.kept.add(group)
      }
    }
  }

  /** `hint` names the group if the deck has none of these nodes. */
  ofNodes(nodes: Iterable<number>, hint: string): string {
    const { structure } = this
    const all = [...new Set(nodes)]
    // The cells are all known by now, and the mesh will drop the nodes that none of them uses.
    for (const group of this.nodeSets.splice(0))
      this.index(group, [...group.members].filter((node) => structure.meshed.has(Number(node))).length)
    const listed = (some: readonly number[]): string => numbered(some.map((node) => structure.labelOf(node)))
    const [meshed, free] = [true, false].map((is) => all.filter((node) => structure.meshed.has(node) === is))
    if (meshed.length <= 1) return listed(all)
    const group = this.named(new Set(meshed), hint)
    return free.length > 0 ? `${group} or ${listed(free)}` : group
  }

  /** It also selects the cells of fewer dimensions that lie on these. */
  ofCells(elements: Iterable<PlacedElement>, hint: string): string {
    return this.named(new Set(elements), hint)
  }

  /** For an element node. A group picks a line by its middle node, on which a line of the group may only end. */
  ofPart(elements: readonly PlacedElement[], hint: string): string {
    const [name, crossed] = [this.ofCells(elements, hint), this.crossedBy(elements)]
    return crossed.length > 0 ? `${name} and not ${this.ofCells(crossed, `beside ${hint}`)}` : name
  }

  /** Exactly these cells, and the nodes that the selection picks. */
  ofCellsAlone(elements: readonly PlacedElement[], hint: string): { where: string; hasNode(node: number): boolean } {
    const { structure } = this
    if (elements.length === structure.cells.size) return { where: 'all', hasNode: () => true }
    const [own, name] = [new Set(elements), this.ofCells(elements, hint)]
    const nodesOf = (cells: readonly PlacedElement[]): Set<number> =>
      new Set(cells.flatMap((cell) => structure.nodesOf(cell)))
    const dimensionOf = ({ type }: PlacedElement): number => type?.shape?.dimension ?? 1
    const [nodes, highest] = [nodesOf(elements), elements.reduce((most, cell) => Math.max(most, dimensionOf(cell)), 1)]
    const riders = [...structure.cells.keys()].filter(
      (cell) =>
        dimensionOf(cell) < highest && !own.has(cell) && structure.nodesOf(cell).every((node) => nodes.has(node)),
    )
    riders.push(...this.crossedBy(elements).filter((cell) => structure.cells.has(cell)))
    for (const node of nodesOf(riders)) nodes.delete(node)
    const where = riders.length > 0 ? `${name} and not ${this.ofCells(riders, `on ${hint}`)}` : name
    return { where, hasNode: (node) => nodes.has(node) }
  }

  ofSides(sides: readonly Side[], hint: string): string {
    const text = sides.join(' ')
    const group = [...this.kept].find(
      (each) => each.sides?.length === sides.length && each.sides.join(' ') === text,
    ) ?? {
      name: this.newName(hint),
      members: new Set(),
      sides,
    }
    this.kept.add(group)
    return selectionOf(group.name)
  }

  /** The other lines that have their middles among the nodes of these. */
  private crossedBy(elements: readonly PlacedElement[]): PlacedElement[] {
    if (this.byMiddle.size === 0) return []
    const own = new Set(elements)
    const lines = elements.filter(({ type }) => (type?.shape?.dimension ?? 1) === 1)
    return lines
      .flatMap((line) => this.structure.nodesOf(line).flatMap((node) => this.byMiddle.get(node) ?? []))
      .filter((line) => !own.has(line))
  }

  private named(members: ReadonlySet<Member>, hint: string): string {
    const list = [...members]
    const same = (this.known.get(members.size) ?? []).filter((group) => list.every((each) => group.members.has(each)))
    const group = same.find(({ name }) => folded(name) === folded(hint)) ?? same.at(0) ?? this.define(hint, members)
    this.kept.add(group)
    return selectionOf(group.name)
  }

  private define(name: string, members: ReadonlySet<Member>): Group {
    const group = { name: this.newName(name), members }
    this.index(group, members.size)
    return group
  }

  private index(group: Group, size: number): void {
    if (!this.known.get(size)?.push(group)) this.known.set(size, [group])
  }

  private newName(wanted: string): string {
    const stem = wanted.replace(/[^\p{L}\p{N}_.-]/gu, '_').slice(0, 70) || 'set'
    let name = stem
    for (let k = 2; this.names.has(folded(name)) || RESERVED.includes(name); k++)
      name = `${stem}_${k < 10 ? k : this.names.size + k}`
    this.names.add(folded(name))
    return name
  }
}
