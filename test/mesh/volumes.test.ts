import { describe, expect, it } from 'vitest'
import { interpolationOf } from '../../src/fem/interpolation/cell-interpolation'
import { boundaryOf } from '../../src/mesh/boundary'
import { nodesOnSide } from '../../src/mesh/import/abaqus-surfaces'
import { ABAQUS_TET10, ABAQUS_WEDGE15 } from '../../src/mesh/import/element-types'
import { withMirrorImage } from '../../src/mesh/merge'
import { cellOf, cellsOf, nodeCount, pointOf } from '../../src/mesh/mesh'
import { shapeOf, TETRAHEDRON, WEDGE } from '../../src/mesh/shapes'
import { Features } from '../../src/preview/picking/features'
import { meshOf } from '../validate/mesh-file'
import { node } from '../validate/sketch'
import { gmsh2, read } from './files'
import { cutInto } from './simplex-meshes'

// prettier-ignore
const CORNERS = {
  tetrahedron: [[0, 0, 0], [1, 0, 0], [0, 1, 0], [0, 0, 1]],
  wedge: [[0, 0, -1], [1, 0, -1], [0, 1, -1], [0, 0, 1], [1, 0, 1], [0, 1, 1]],
}

/** A quadratic map, which a cell of second order must follow at the nodes that the import adds too. */
const bend = ([x, y, z]: readonly number[]): number[] => [x + 0.1 * y * z, y + 0.1 * x * x, z + 0.1 * (x * y + z * z)]

const deck = (type: string, points: number[][], nodes: number[] = points.map((_, k) => k + 1), more = ''): string =>
  `*Node\n${points.map((point, k) => [k + 1, ...point].join()).join('\n')}\n*Element, type=${type}\n1,${nodes}\n${more}`

// The further nodes, by the corners that they lie between, as the manuals of Gmsh and Abaqus draw them.
it.each([
  [11, TETRAHEDRON, '01 12 20 30 32 31'],
  [18, WEDGE, '01 02 03 12 14 25 34 35 45'],
  [13, WEDGE, '01 02 03 12 14 25 34 35 45 0134 0235 1245'],
  ['C3D10', TETRAHEDRON, '01 12 20 03 13 23'],
  ['C3D15', WEDGE, '01 12 20 34 45 53 03 14 25'],
])('reads a curved element of type %s', (type, shape, further) => {
  const corners = CORNERS[shape.name]
  const between = (span: string): number[] =>
    [0, 1, 2].map((c) => [...span].reduce((sum, k) => sum + corners[k][c] / span.length, 0))
  const points = [...corners, ...further.split(' ').map(between)].map(bend)
  const nodes = points.map((point, k) => [k + 1, ...point])
  const { mesh } =
    typeof type === 'string'
      ? read('a.inp', deck(type, points))
      : read('a.msh', gmsh2(nodes, [[1, type, 1, ...nodes.map(([tag]) => tag)]]))
  expect([...cellOf(mesh, 0)].map((each) => pointOf(mesh, each))).toEqual(
    interpolationOf(shape).nodes.map((xi) => bend(xi).map((x) => expect.closeTo(x, 12))),
  )
})

it.each([
  ['wedge', [1, 2, 3, 3, 4, 5, 6, 6]],
  ['tetrahedron', [1, 2, 3, 3, 4, 4, 4, 4]],
])('reads a brick with repeated nodes as a %s', (name, nodes) => {
  expect(shapeOf(cellOf(read('a.inp', deck('C3D8', CORNERS[name], nodes)).mesh, 0)).name).toBe(name)
})

it('refuses a flat tetrahedron', () => {
  expect(() => read('a.inp', deck('C3D4', CORNERS.tetrahedron.with(3, [1, 1, 0])))).toThrow(
    /Cell 1 is folded over, or flat/,
  )
})

// The Abaqus manual gives S3 as face 2-4-3 of a tetrahedron, and 1-2-5-4 of a wedge.
it.each([
  [ABAQUS_TET10, [2, 3, 4, 6, 9, 10]],
  [ABAQUS_WEDGE15, [1, 2, 4, 5, 7, 10, 13, 14]],
])('finds the nodes on face S3 of type %#', (type, expected) => {
  const nodes = Array.from({ length: type.size }, (_, k) => k + 1)
  expect(new Set(nodesOnSide({ label: 1, type, nodes }, 'S3'))).toEqual(new Set(expected))
})

describe.each([
  ['tetrahedron', 26 + 12],
  ['wedge', 26 + 4],
] as const)('a cube that is cut into each %s', (shape, outerNodes) => {
  const mesh = meshOf(
    cutInto(shape, { mesh: node('mesh.box', { width: 1, height: 1, depth: 1, nx: 1, ny: 1, nz: 1 }) }),
  )

  it('has the nodes of its six faces as its boundary', () => expect(boundaryOf(mesh)).toHaveLength(outerNodes))

  it('shares one face with its mirror image', () => {
    const whole = withMirrorImage(mesh, 2, 0, () => expect.unreachable())
    expect(nodeCount(whole)).toBe(2 * nodeCount(mesh) - 11)
  })

  it('offers the corners, edges and faces of a cube for picking', () => {
    const features = new Features({ mesh, cells: [...cellsOf(mesh).keys()] })
    expect((['node', 'edge', 'face'] as const).map((kind) => features.all(kind).length)).toEqual([8, 12, 6])
  })
})
