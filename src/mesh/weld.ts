import { MeshBuilder } from './builder'
import { cellCount, cellOf, nodeCount, nominalPointOf, pointOf, sizeOf, type Mesh } from './mesh'
import { distance, type Vec3 } from './vec3'

/** Nodes closer than this share of the mesh's size are one node. */
export const COINCIDENT = 1e-7

/** Finds points again, to within a tolerance, in constant time. */
export class PointIndex {
  private readonly boxes = new Map<number, { point: Vec3; node: number }[]>()

  constructor(private readonly tolerance: number) {}

  find(point: Vec3): number | undefined {
    const [xs, ys, zs] = point.map((value) => {
      const [low, high] = [this.box(value - this.tolerance), this.box(value + this.tolerance)]
      return low === high ? [low] : [low, high]
    })
    for (const x of xs) {
      for (const y of ys) {
        for (const z of zs) {
          const hit = this.boxes.get(hash(x, y, z))?.find((entry) => distance(entry.point, point) <= this.tolerance)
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

/**
 * One mesh out of several, with their cells in order. Coinciding nodes of different meshes become one, and so do
 * groups of the same name.
 */
export function joinMeshes(meshes: readonly Mesh[]): Mesh {
  if (meshes.length === 1) return meshes[0]
  const builder = new MeshBuilder()
  const earlier = new PointIndex(COINCIDENT * Math.max(...meshes.map(sizeOf)))
  const nodeSets = new Map<string, Set<number>>()
  for (const mesh of meshes) {
    const fresh = new Set<number>()
    const nodes = Array.from({ length: nodeCount(mesh) }, (_, node) => {
      const point = pointOf(mesh, node)
      const known = earlier.find(point)
      if (known === undefined) fresh.add(node)
      return known ?? builder.addNode(point)
    })
    nodes.forEach((joined, node) => earlier.add(pointOf(mesh, node), joined))
    const joined = (own: Int32Array): Int32Array => own.map((node) => nodes[node])
    for (let cell = 0; cell < cellCount(mesh); cell++)
      builder.addCell(joined(cellOf(mesh, cell)), mesh.cellLabels[cell])
    for (const [node, parents] of mesh.parents ?? [])
      if (fresh.has(node)) builder.setParents(nodes[node], joined(parents))
    if (mesh.nominal) for (const node of fresh) builder.setNominal(nodes[node], nominalPointOf(mesh, node))
    for (const [name, group] of mesh.groups) builder.addToGroup(name, joined(group))
    for (const [name, set] of mesh.nodeSets ?? [])
      nodeSets.set(name, new Set([...(nodeSets.get(name) ?? []), ...joined(set)]))
  }
  // A group that takes in generated nodes is no longer a file's.
  for (const [name, set] of nodeSets)
    if (meshes.every((mesh) => mesh.nodeSets?.has(name) || !mesh.groups.has(name))) builder.setNodeSet(name, set)
  return builder.build()
}
