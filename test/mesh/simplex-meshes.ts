import { SPANS } from '../../src/mesh/barycentric'
import { cellsOf } from '../../src/mesh/mesh'
import { meshOf, withMeshFile } from '../validate/mesh-file'
import type { Sketch } from '../validate/sketch'

// prettier-ignore
const CORNERS = {
  triangle: [[0, 2, 8], [0, 8, 6]],
  wedge: [[0, 2, 8, 18, 20, 26], [0, 8, 6, 18, 26, 24]],
  tetrahedron: [[2, 8], [20, 2], [8, 6], [6, 24], [18, 20], [24, 18]].map(([a, b]) => [0, a, b, 26]),
}

export type Cut = keyof typeof CORNERS

/**
 * Replaces a sketch's grid of quadrilaterals or hexahedra by a Gmsh file of second order, with its cells cut up.
 * Those that `stays` names remain whole, which does not fit beside tetrahedra.
 */
export function cutInto(shape: Cut, sketch: Sketch, stays: (cell: number) => boolean = () => false): Sketch {
  const mesh = meshOf(sketch)
  // In a grid, the node between some others has the mean of their numbers. A file has none inside a triangle.
  const places = CORNERS[shape].map((corners) =>
    SPANS[shape].map((span) => span.reduce((sum, c) => sum + corners[c], 0) / span.length),
  )
  const cells = cellsOf(mesh).flatMap((cell, k): ArrayLike<number>[] =>
    stays(k) ? [cell] : places.map((child) => child.map((place) => cell[place])),
  )
  return withMeshFile(sketch, mesh, cells)
}

/** The same for one mesh node, as an entry of `graphOf`. */
export function cutMesh(shape: Cut, [type, params]: [string, object], stays?: (cell: number) => boolean) {
  const { mesh } = cutInto(shape, { mesh: { type, params } } as Sketch, stays)
  return [mesh.type, mesh.params]
}
