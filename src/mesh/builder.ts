import { GrowableArray } from './growable-array'
import { nodeCount, nominalPointOf, pointOf, type Mesh } from './mesh'
import { vec3, type Vec3 } from './vec3'

/** Gathers nodes, cells and groups. The finished mesh leaves out the nodes that no cell uses. */
export class MeshBuilder {
  private readonly points = new GrowableArray()
  private readonly nominal = new Map<number, Vec3>()
  private readonly cellStart = [0]
  private readonly cellNodes = new GrowableArray()
  private readonly cellLabels: number[] = []
  private readonly groups = new Map<string, Set<number>>()
  private readonly inputGroups = new Set<string>()
  private readonly nodeSets = new Map<string, Iterable<number>>()
  private labelled?: ReadonlyMap<number, number>
  private hasTable = false
  private readonly parents = new Map<number, Iterable<number>>()

  /** Starts with the nodes and groups of a mesh, and none of its cells. */
  static onNodesOf(mesh: Mesh): MeshBuilder {
    const builder = new MeshBuilder()
    for (let node = 0; node < nodeCount(mesh); node++) builder.addNode(pointOf(mesh, node), mesh.parents?.get(node))
    for (let node = 0; mesh.nominal && node < nodeCount(mesh); node++)
      builder.setNominal(node, nominalPointOf(mesh, node))
    for (const [name, nodes] of mesh.groups) builder.addToGroup(name, nodes, mesh.inputGroups?.has(name))
    for (const [name, nodes] of mesh.nodeSets ?? []) builder.setNodeSet(name, nodes)
    builder.labelled = mesh.labelled
    return builder
  }

  addNode(point: Vec3, parents?: Iterable<number>): number {
    if (parents) this.setParents(this.points.length / 3, parents)
    this.points.append(point)
    return this.points.length / 3 - 1
  }

  expectNodes(count: number): void {
    this.points.reserve(3 * count)
  }

  setParents(node: number, parents: Iterable<number>): void {
    this.parents.set(node, parents)
  }

  /** Where the node was before an imperfection moved it. */
  setNominal(node: number, point: Vec3): void {
    this.nominal.set(node, point)
  }

  setNodeSet(name: string, nodes: Iterable<number>): void {
    this.nodeSets.set(name, nodes)
  }

  /** Gives nodes the numbers of a file, unless another file has given its own. */
  label(labelled: ReadonlyMap<number, number>): void {
    this.labelled ??= labelled
  }

  pointOf(node: number): Vec3 {
    return vec3(this.points.values, 3 * node)
  }

  addCell(nodes: ArrayLike<number>, label: number = this.cellStart.length): void {
    this.cellNodes.append(nodes)
    this.cellStart.push(this.cellNodes.length)
    this.cellLabels.push(label)
  }

  /** All the cells of a mesh, whose nodes have the numbers `nodes` here. */
  addCellsOf({ cellStart, cellNodes, cellLabels, numbered }: Mesh, nodes: Int32Array): void {
    this.hasTable ||= numbered !== undefined
    const first = this.cellNodes.length
    this.cellNodes.append(cellNodes)
    const { values, length } = this.cellNodes
    for (let i = first; i < length; i++) values[i] = nodes[values[i]]
    for (let cell = 0; cell < cellLabels.length; cell++) {
      this.cellStart.push(first + cellStart[cell + 1])
      this.cellLabels.push(cellLabels[cell])
    }
  }

  /** A group that is named after an input of a merge gives way to any other of its name. */
  addToGroup(name: string, nodes: Iterable<number>, ofInput: boolean = false): void {
    if (ofInput && this.groups.has(name) && !this.inputGroups.has(name)) return
    if (ofInput) this.inputGroups.add(name)
    else if (this.inputGroups.delete(name)) this.groups.delete(name)
    const group = this.groups.get(name) ?? new Set()
    for (const node of nodes) group.add(node)
    this.groups.set(name, group)
  }

  /** With `byPlace`, the nodes are numbered by x, then y, then z, and not in the order in which they were added. */
  build(byPlace: boolean = false): Mesh {
    const cellNodes = new Int32Array(this.cellNodes.values.subarray(0, this.cellNodes.length))
    const { points, renumbered } = renumber(this.points.values.subarray(0, this.points.length), cellNodes, byPlace)
    const nominal = this.nominal.size > 0 ? points.slice() : undefined
    for (const [node, point] of this.nominal) if (renumbered[node] >= 0) nominal?.set(point, 3 * renumbered[node])
    const kept = (nodes: Iterable<number>): Int32Array =>
      Int32Array.from(nodes, (node) => renumbered[node]).filter((node) => node >= 0)
    const parents = new Map<number, Int32Array>()
    for (const [node, before] of this.parents) {
      const after = Int32Array.from(before, (parent) => renumbered[parent])
      if (renumbered[node] >= 0 && !after.includes(-1)) parents.set(renumbered[node], after)
    }
    const keptSets = (sets: ReadonlyMap<string, Iterable<number>>): Map<string, Int32Array> =>
      new Map(
        [...sets].map(([name, nodes]) => [name, kept(nodes).sort()] as const).filter(([, { length }]) => length > 0),
      )
    const labelled = new Map<number, number>()
    for (const [label, node] of this.labelled ?? []) if (renumbered[node] >= 0) labelled.set(label, renumbered[node])
    return {
      points,
      ...(this.labelled && { labelled }),
      ...(nominal && { nominal }),
      cellStart: new Int32Array(this.cellStart),
      cellNodes,
      cellLabels: new Int32Array(this.cellLabels),
      groups: keptSets(this.groups),
      ...(this.inputGroups.size > 0 && { inputGroups: this.inputGroups }),
      ...(this.hasTable && { numbered: new Int32Array() }),
      nodeSets: keptSets(this.nodeSets),
      parents,
    }
  }
}

/** The points that cells use, and each node's new number or −1. It rewrites `cellNodes` in those numbers. */
function renumber(
  all: Float64Array,
  cellNodes: Int32Array,
  byPlace: boolean,
): { points: Float64Array; renumbered: Int32Array } {
  const renumbered = new Int32Array(all.length / 3).fill(-1)
  for (let i = 0; i < cellNodes.length; i++) renumbered[cellNodes[i]] = 0
  const order = new Int32Array(renumbered.length)
  let count = 0
  for (let node = 0; node < renumbered.length; node++) if (renumbered[node] === 0) order[count++] = node
  if (count === order.length && !byPlace) return { points: all.slice(), renumbered: order }
  const along = (axis: number, a: number, b: number): number => all[3 * a + axis] - all[3 * b + axis]
  if (byPlace) order.subarray(0, count).sort((a, b) => along(0, a, b) || along(1, a, b) || along(2, a, b) || a - b)
  const points = new Float64Array(3 * count)
  for (let number = 0; number < count; number++) {
    renumbered[order[number]] = number
    for (let axis = 0; axis < 3; axis++) points[3 * number + axis] = all[3 * order[number] + axis]
  }
  for (let i = 0; i < cellNodes.length; i++) cellNodes[i] = renumbered[cellNodes[i]]
  return { points, renumbered }
}
