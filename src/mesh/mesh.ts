import type { Shape } from './shapes'
import { distance, vec3, type Vec3 } from './vec3'

/** Cells of any of the shapes in shapes.ts. */
export interface Mesh {
  /** x, y, z of each node. */
  readonly points: Float64Array
  /** The same before any imperfection, if there is one. Selections and probes go by these. */
  readonly nominal?: Float64Array
  /** Cell c has the nodes from cellStart[c] up to cellStart[c + 1]. */
  readonly cellStart: Int32Array
  readonly cellNodes: Int32Array
  /** What messages call each cell: its number in the file, or its place in a generated mesh. */
  readonly cellLabels: Int32Array
  /** The nodes that have a number in a file, by that number. */
  readonly labelled?: ReadonlyMap<number, number>
  /** Named sets of nodes. */
  readonly groups: ReadonlyMap<string, Int32Array>
  /** The groups that a merge named after its inputs. They give way to any other group of the same name. */
  readonly inputGroups?: ReadonlySet<string>
  /** The node of each row in a table of points, or −1. It is empty once the table’s cells have joined another mesh. */
  readonly numbered?: Int32Array
  /** For each group of a file, the nodes that the file itself has in it. A point load acts on these alone. */
  readonly nodeSets?: ReadonlyMap<string, Int32Array>
  /**
   * The parents of each node that was inserted where the true surface is not known. Such a node lies on the chord
   * between its parents, so selections test the parents instead.
   */
  readonly parents?: ReadonlyMap<number, Int32Array>
}

export const nodeCount = (mesh: Mesh): number => mesh.points.length / 3
export const cellCount = (mesh: Mesh): number => mesh.cellStart.length - 1
export const pointOf = (mesh: Mesh, node: number): Vec3 => vec3(mesh.points, 3 * node)

export const nominalPointOf = (mesh: Mesh, node: number): Vec3 => vec3(mesh.nominal ?? mesh.points, 3 * node)

export function labelledNode({ labelled }: Mesh, label: number): number {
  const node = labelled?.get(label)
  if (node !== undefined) return node
  throw new Error(
    labelled
      ? `The mesh has no node ${label}. Check the number. A node that no cell uses needs condition.points.`
      : 'The nodes of this mesh have no numbers. Import an .inp file with no instances that share numbers, or select by place.',
  )
}

/** The mesh as it was before any imperfection. */
export const nominalMesh = (mesh: Mesh): Mesh => (mesh.nominal ? { ...mesh, points: mesh.nominal } : mesh)

/** The mesh with its nodes at `points`. It remembers where they were before its first imperfection. */
export const withImperfection = (mesh: Mesh, points: Float64Array): Mesh => ({
  ...mesh,
  points,
  nominal: mesh.nominal ?? mesh.points,
})

export const cellOf = (mesh: Mesh, cell: number): Int32Array =>
  mesh.cellNodes.subarray(mesh.cellStart[cell], mesh.cellStart[cell + 1])

export const cellsOf = (mesh: Mesh): Int32Array[] => Array.from(mesh.cellLabels, (_, cell) => cellOf(mesh, cell))

export function boundsOf({ points }: Pick<Mesh, 'points'>): [low: Vec3, high: Vec3] {
  const bounds = Float64Array.of(Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity)
  for (let i = 0; i < points.length; i += 3) {
    for (let axis = 0; axis < 3; axis++) {
      if (points[i + axis] < bounds[axis]) bounds[axis] = points[i + axis]
      if (points[i + axis] > bounds[3 + axis]) bounds[3 + axis] = points[i + axis]
    }
  }
  return [vec3(bounds), vec3(bounds, 3)]
}

/** The diagonal of the bounding box, which tolerances are relative to. */
export const sizeOf = (mesh: Pick<Mesh, 'points'>): number => distance(...boundsOf(mesh))

const MAX_UNKNOWNS = 2_000_000

/** Refuses a size before anything is allocated for it. */
export function checkUnknowns(count: number): void {
  if (count <= MAX_UNKNOWNS) return
  throw new Error(
    `This makes at least ${count.toLocaleString('en')} unknowns, and the limit is 2,000,000. Use fewer cells.`,
  )
}

/** Each cell of second order brings 2ᵈ nodes, with d velocities each. */
export const leastUnknowns = (cells: number, dimension: number): number => cells * dimension * 2 ** dimension

/** What a cell counts as in these limits. Six tetrahedra, or two wedges, have the corners and edges of one hexahedron. */
export const bulkOf = ({ name }: Shape): number => (name === 'tetrahedron' ? 1 / 6 : name === 'wedge' ? 1 / 2 : 1)

export const checkCells = (count: number, dimension: number): void =>
  checkUnknowns(Math.round(leastUnknowns(count, dimension)))
