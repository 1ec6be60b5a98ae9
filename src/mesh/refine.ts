import { MeshBuilder } from './builder'
import {
  bulkOf,
  cellCount,
  cellOf,
  checkCells,
  nodeCount,
  nominalMesh,
  nominalPointOf,
  pointOf,
  type Mesh,
} from './mesh'
import { shapeOf, TETRAHEDRON } from './shapes'
import {
  EIGHT_TETRAHEDRA,
  NO_TRIANGLES,
  SAME_SHAPES,
  UNDIVIDED,
  type ChildNode,
  type Pattern,
  type Subdivision,
} from './subdivision'
import { add, distance, times, type Vec3 } from './vec3'

/** Each triangle becomes three quadrilaterals. To fit them, volumes become hexahedra, and the other cells are halved. */
export const splitIntoQuadrilaterals = (mesh: Mesh): Mesh => subdivide(mesh, NO_TRIANGLES)

/** Halves every cell in each direction, `levels` times over. */
export function refineMesh(mesh: Mesh, levels: number = 1): Mesh {
  if (levels === 0) return mesh
  checkRefinable(mesh, levels)
  return refineMesh(subdivide(mesh, SAME_SHAPES), levels - 1)
}

/** Halves these line cells alone. They must not be edges of other cells. */
export const halveLines = (mesh: Mesh, lines: ReadonlySet<number>): Mesh => subdivide(mesh, SAME_SHAPES, lines)

/** Refuses a refinement that would be too large. */
export const checkRefinable = (mesh: Mesh, levels: number): void => checkSize(mesh, SAME_SHAPES, levels)

/** What `cells` of the mesh become in `splitIntoQuadrilaterals(mesh)`. */
export const cellsAfterSplitting = (mesh: Mesh, cells: readonly number[]): number[] =>
  childrenOf(mesh, cells, NO_TRIANGLES)

/** What `cells` of the mesh become in `refineMesh(mesh)`, or in `halveLines(mesh, only)`. */
export const cellsAfterRefining = (mesh: Mesh, cells: readonly number[], only?: ReadonlySet<number>): number[] =>
  childrenOf(mesh, cells, SAME_SHAPES, only)

/** Where a node of a refined mesh came from, in nodes of the mesh before. */
export interface NodeOrigin {
  /** It lies midway between these. A node that was there already has one. */
  readonly between: readonly number[]
  /** Those of the corner, edge, face or cell that it lies inside. */
  readonly owner: readonly number[]
  /** The one at the centre of that. */
  readonly centre: number
}

/** How the nodes and cells of `fine`, which is `refineMesh(coarse)` or `halveLines(coarse, only)`, descend from those of `coarse`. */
export function ancestryOf(
  coarse: Mesh,
  fine: Mesh,
  only?: ReadonlySet<number>,
): { origins: NodeOrigin[]; parentCells: number[] } {
  const origins = new Array<NodeOrigin>(nodeCount(fine))
  const parentCells: number[] = []
  for (let cell = 0; cell < cellCount(coarse); cell++) {
    const parent = cellOf(coarse, cell)
    for (const child of subdivisionOf(coarse, cell, SAME_SHAPES, only)) {
      const nodes = cellOf(fine, parentCells.push(cell) - 1)
      child.forEach(({ between, owner, centre }, k) => {
        origins[nodes[k]] ??= {
          between: between.map((i) => parent[i]),
          owner: owner.map((i) => parent[i]),
          centre: parent[centre],
        }
      })
    }
  }
  return { origins, parentCells }
}

function subdivisionOf(mesh: Mesh, cell: number, pattern: Pattern, only?: ReadonlySet<number>): Subdivision {
  const nodes = cellOf(mesh, cell)
  const children = (only?.has(cell) === false ? UNDIVIDED : pattern)(shapeOf(nodes))
  if (shapeOf(nodes) !== TETRAHEDRON || children !== SAME_SHAPES(TETRAHEDRON)) return children
  // The shortest diagonal keeps the children from getting flatter at each level. Rounding must not decide a tie.
  const lengths = EIGHT_TETRAHEDRA.map(({ diagonal: [a, b] }) =>
    distance(nominalPointOf(mesh, nodes[a]), nominalPointOf(mesh, nodes[b])),
  )
  return EIGHT_TETRAHEDRA[lengths.findIndex((length) => length <= 1.000001 * Math.min(...lengths))].pattern(TETRAHEDRON)
}

function childrenOf(mesh: Mesh, cells: readonly number[], pattern: Pattern, only?: ReadonlySet<number>): number[] {
  const starts = [0]
  for (let cell = 0; cell < cellCount(mesh); cell++) {
    starts.push(starts[cell] + subdivisionOf(mesh, cell, pattern, only).length)
  }
  return cells.flatMap((cell) => Array.from({ length: starts[cell + 1] - starts[cell] }, (_, k) => starts[cell] + k))
}

function checkSize(mesh: Mesh, pattern: Pattern, levels: number = 1): void {
  let [count, dimension] = [0, 1]
  for (let cell = 0; cell < cellCount(mesh); cell++) {
    const shape = shapeOf(cellOf(mesh, cell))
    count += bulkOf(shape) * pattern(shape).length ** levels
    dimension = Math.max(dimension, shape.dimension)
  }
  checkCells(count, dimension)
}

/** Children follow in their parents' order and keep their labels. A new node joins the groups of what it lies in. */
function subdivide(mesh: Mesh, pattern: Pattern, only?: ReadonlySet<number>): Mesh {
  if (!only) checkSize(mesh, pattern)
  const builder = MeshBuilder.onNodesOf(mesh)
  const groupsOf = new Map<number, string[]>()
  for (const [name, nodes] of mesh.groups) {
    for (const node of nodes) groupsOf.set(node, [...(groupsOf.get(node) ?? []), name])
  }

  const nominal = nominalMesh(mesh)
  const added = new Map<string, number>()
  const nodeFor = (parent: Int32Array, { between, owner, weights }: ChildNode): number => {
    if (between.length === 1) return parent[between[0]]
    const ends = Int32Array.from(between, (k) => parent[k]).sort()
    const key = ends.join()
    const known = added.get(key)
    if (known !== undefined) return known
    const placeIn = (shape: Mesh): Vec3 =>
      owner.reduce<Vec3>((sum, k) => add(sum, times(pointOf(shape, parent[k]), weights[k])), [0, 0, 0])
    const node = builder.addNode(placeIn(mesh), owner.some((k) => mesh.parents?.has(parent[k])) ? ends : undefined)
    if (mesh.nominal) builder.setNominal(node, placeIn(nominal))
    for (const name of groupsOf.get(parent[owner[0]]) ?? []) {
      if (owner.every((k) => groupsOf.get(parent[k])?.includes(name)))
        builder.addToGroup(name, [node], mesh.inputGroups?.has(name))
    }
    added.set(key, node)
    return node
  }

  for (let cell = 0; cell < cellCount(mesh); cell++) {
    const parent = cellOf(mesh, cell)
    for (const child of subdivisionOf(mesh, cell, pattern, only)) {
      const nodes = child.map((node) => nodeFor(parent, node))
      builder.addCell(nodes, mesh.cellLabels[cell])
    }
  }
  return builder.build()
}
