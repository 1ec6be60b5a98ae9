import { MeshBuilder } from './builder'
import { boundsOf, cellCount, cellOf, nodeCount, nominalPointOf, pointOf, type Mesh } from './mesh'
import { LINE } from './shapes'
import { distance, type Vec3 } from './vec3'

/** Nodes closer than this share of the mesh's size are one node. */
export const COINCIDENT = 1e-7

/** A spatial hash that finds a point within a tolerance, in constant time. */
export class PointIndex {
  private readonly boxes = new Map<number, { point: Vec3; node: number }[]>()

  constructor(private readonly tolerance: number) {}

  find(point: Vec3, accepts?: (node: number) => boolean): number | undefined {
    const [xs, ys, zs] = point.map((value) => {
      const [low, high] = [this.box(value - this.tolerance), this.box(value + this.tolerance)]
      return low === high ? [low] : [low, high]
    })
    for (const x of xs) {
      for (const y of ys) {
        for (const z of zs) {
          const hit = this.boxes
            .get(hash(x, y, z))
            ?.find((entry) => distance(entry.point, point) <= this.tolerance && (!accepts || accepts(entry.node)))
          if (hit) return hit.node
        }
      }
    }
    return undefined
  }

  add(point: Vec3, node: number): number {
    const key = hash(this.box(point[0]), this.box(point[1]), this.box(point[2]))
    const entries = this.boxes.get(key)
    if (entries) entries.push({ point, node })
    else this.boxes.set(key, [{ point, node }])
    return node
  }

  private box(value: number): number {
    return Math.round(value / (16 * this.tolerance))
  }
}

const hash = (x: number, y: number, z: number): number =>
  Math.imul(x, 73856093) ^ Math.imul(y, 19349663) ^ Math.imul(z, 83492791)

function isWithinAny(boxes: readonly (readonly Vec3[])[], point: Vec3, margin: number): boolean {
  for (const box of boxes) {
    let axis = 0
    while (axis < 3 && point[axis] >= box[0][axis] - margin && point[axis] <= box[1][axis] + margin) axis++
    if (axis === 3) return true
  }
  return false
}

/** Beyond this many meshes, looking every node up is faster than testing it against the other meshes' boxes. */
const FEW = 16

/** The ends of each line cell, by its centre node. */
function linesOf(mesh: Mesh): Map<number, Vec3[]> {
  const lines = new Map<number, Vec3[]>()
  for (let cell = 0; cell < cellCount(mesh); cell++) {
    if (mesh.cellStart[cell + 1] - mesh.cellStart[cell] !== LINE.size) continue
    const [start, centre, end] = cellOf(mesh, cell)
    lines.set(centre, [pointOf(mesh, start), pointOf(mesh, end)])
  }
  return lines
}

/**
 * One mesh out of several, with their cells in order. Coinciding nodes of different meshes become one, and so do
 * groups of the same name. Lines that cross at their centres, as braces do, each keep their own centre node.
 */
export function joinMeshes(meshes: readonly Mesh[], within?: number): Mesh {
  if (meshes.length === 1) return meshes[0]
  const builder = new MeshBuilder()
  const boxes = meshes.map(boundsOf)
  const tolerance = within ?? COINCIDENT * Math.max(...boxes.map((box) => distance(...box)))
  const earlier = new PointIndex(tolerance)
  const nodeSets = new Map<string, Set<number>>()
  const earlierLines = new Map<number, Vec3[]>()
  for (const [k, mesh] of meshes.entries()) {
    const others = meshes.length > FEW ? undefined : boxes.toSpliced(k, 1)
    const lines = linesOf(mesh)
    const nodes = new Int32Array(nodeCount(mesh))
    const fresh = new Uint8Array(nodes.length)
    builder.expectNodes(nodes.length)
    const exposed: number[] = []
    for (let node = 0; node < nodes.length; node++) {
      const point = pointOf(mesh, node)
      // Most nodes lie far from every other mesh, and need no search.
      const isExposed = !others || isWithinAny(others, point, tolerance)
      const ends = lines.get(node)
      const isSameLine =
        ends &&
        ((other: number): boolean =>
          earlierLines.get(other)?.some((end) => distance(end, ends[0]) <= tolerance) ?? true)
      const known = isExposed ? earlier.find(point, isSameLine) : undefined
      if (isExposed) exposed.push(node)
      fresh[node] = Number(known === undefined)
      nodes[node] = known ?? builder.addNode(point)
    }
    for (const node of exposed) if (fresh[node]) earlier.add(pointOf(mesh, node), nodes[node])
    for (const [centre, ends] of lines) earlierLines.set(nodes[centre], ends)
    const joined = (own: Int32Array): Int32Array => own.map((node) => nodes[node])
    builder.addCellsOf(mesh, nodes)
    if (mesh.labelled) builder.label(new Map(Array.from(mesh.labelled, ([label, node]) => [label, nodes[node]])))
    for (const [node, parents] of mesh.parents ?? []) if (fresh[node]) builder.setParents(nodes[node], joined(parents))
    for (let node = 0; mesh.nominal && node < nodes.length; node++)
      if (fresh[node]) builder.setNominal(nodes[node], nominalPointOf(mesh, node))
    for (const [name, group] of mesh.groups) builder.addToGroup(name, joined(group), mesh.inputGroups?.has(name))
    for (const [name, set] of mesh.nodeSets ?? []) {
      const all = nodeSets.get(name) ?? new Set()
      for (const node of joined(set)) all.add(node)
      nodeSets.set(name, all)
    }
  }
  // A group that takes in generated nodes is no longer a file's.
  for (const [name, set] of nodeSets)
    if (meshes.every((mesh) => mesh.nodeSets?.has(name) || !mesh.groups.has(name) || mesh.inputGroups?.has(name)))
      builder.setNodeSet(name, set)
  return builder.build()
}
