import { embedFile } from '../../src/graph/embedded-file'
import { AXES } from '../../src/mesh/vec3'

export const symmetry = (where, normal) => ['condition.symmetry', { where, normal }]
export const support = (where, ...fix) => ['condition.support', { where, fix }]
export const probe = (name, at, quantity = name) => ['probe.point', { name, at, quantity }]

/** The planes x = 0, y = 0 and, in space, z = 0. */
export const symmetries = (dimension) =>
  Object.fromEntries(AXES.slice(0, dimension).map((axis) => [`${axis}0`, symmetry(`${axis} == 0`, axis)]))

/** Between the radii a and b. Its inner edge is `u0`. */
export const quarterRing = (a, b, nu, nv) => [
  'mesh.surface',
  { x: `(${a} + ${b - a}*u)*cos(pi/2*v)`, y: `(${a} + ${b - a}*u)*sin(pi/2*v)`, z: '0', nu, nv },
]

/** Gmsh's type of each shape, and the corners of its cells in a square or a cube. Corner i + 2j + 4k is at (i, j, k). */
// prettier-ignore
const SPLITS = {
  quadrilateral: [3, [[0, 1, 3, 2]]],
  triangle: [2, [[0, 1, 3], [0, 3, 2]]],
  hexahedron: [5, [[0, 1, 3, 2, 4, 5, 7, 6]]],
  wedge: [6, [[0, 1, 3, 4, 5, 7], [0, 3, 2, 4, 7, 6]]],
  tetrahedron: [4, [[0, 1, 3, 7], [0, 3, 2, 7], [0, 2, 6, 7], [0, 6, 4, 7], [0, 4, 5, 7], [0, 5, 1, 7]]],
}

export const SHAPES = Object.keys(SPLITS)
export const dimensionOf = (shape) => (['quadrilateral', 'triangle'].includes(shape) ? 2 : 3)

/** A mesh file of straight-sided cells of one shape, on a grid of the unit square or cube that `place` maps. */
export function gridOf(shape, [nx, ny, nz], place = (...point) => point) {
  const [[type, split], layers] = [SPLITS[shape], dimensionOf(shape) === 3 ? nz : 0]
  const sites = (a, b, c) =>
    Array.from({ length: a * b * c }, (_, n) => [n % a, Math.floor(n / a) % b, Math.floor(n / (a * b))])
  const id = (i, j, k) => 1 + i + (nx + 1) * (j + (ny + 1) * k)
  const nodes = sites(nx + 1, ny + 1, layers + 1).map(([i, j, k]) => [id(i, j, k), ...place(i / nx, j / ny, k / nz)])
  const cells = sites(nx, ny, layers || 1).flatMap(([i, j, k]) =>
    split.map((corners) => corners.map((c) => id(i + (c & 1), j + ((c >> 1) & 1), k + (c >> 2)))),
  )
  const lines = [
    ...['$MeshFormat', '2.2 0 8', '$EndMeshFormat', '$Nodes', nodes.length, ...nodes.map((node) => node.join(' '))],
    ...['$EndNodes', '$Elements', cells.length, ...cells.map((cell, n) => [n + 1, type, 0, ...cell].join(' '))],
    '$EndElements',
  ]
  return ['mesh.import', { file: embedFile('grid.msh', new TextEncoder().encode(lines.join('\n'))) }]
}
