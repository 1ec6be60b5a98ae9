import { describe, expect, it } from 'vitest'
import { MeshBuilder } from '../../src/mesh/builder'
import { boxMesh } from '../../src/mesh/generate/box'
import { rectangleMesh } from '../../src/mesh/generate/rectangle'
import { surfaceMesh } from '../../src/mesh/generate/surface'
import { cellCount, nodeCount } from '../../src/mesh/mesh'
import { cellsAfterRefining, cellsAfterSplitting, refineMesh, splitIntoQuadrilaterals } from '../../src/mesh/refine'
import { Selection } from '../../src/mesh/select'
import { cellsOf, expectConforming, groupPoints, leastJacobian, measureOf, pointsOf } from './measure'

/** Two triangles and two quadrilaterals between the origin and the parabola y = 2 − x², for |x| ≤ 1. */
function fan() {
  const mesh = surfaceMesh({
    point: (u, v) => [u * (1 - 2 * v), u * (2 - (1 - 2 * v) ** 2), 0],
    nu: 2,
    nv: 2,
    sides: ['pole', 'arc', 'right', 'left'],
    weld: true,
  })
  return { ...mesh, cellLabels: Int32Array.of(11, 12, 13, 14) }
}
const FAN_AREA = 7 / 3

describe.each([
  ['splitting', splitIntoQuadrilaterals, cellsAfterSplitting, 3, 9],
  ['refining', refineMesh, cellsAfterRefining, 4, 7],
])('%s curved triangles and quadrilaterals', (_, subdivide, cellsAfter, perTriangle, childSize) => {
  const parent = fan()
  const mesh = subdivide(parent)

  it('keeps the order and labels of the cells', () => {
    const perChild = (values) => values.flatMap((value, cell) => Array(cell % 2 ? 4 : perTriangle).fill(value))
    expect([...mesh.cellLabels]).toEqual(perChild([11, 12, 13, 14]))
    expect(cellsOf(mesh).map((cell) => cell.length)).toEqual(perChild([childSize, 9, childSize, 9]))
  })

  it('conforms, and keeps the curved edge', () => {
    expectConforming(mesh)
    expect(groupPoints(mesh, 'arc')).toHaveLength(9)
    for (const [x, y] of groupPoints(mesh, 'arc')) expect(y).toBeCloseTo(2 - x * x, 14)
  })

  it('keeps the area and the orientation', () => {
    const quadrilaterals = splitIntoQuadrilaterals(mesh)
    expect(measureOf(quadrilaterals)).toBeCloseTo(FAN_AREA, 12)
    expect(leastJacobian(quadrilaterals)).toBeGreaterThan(0)
  })

  it('carries a group of cells over to their children', () => {
    const [, second, third] = cellsOf(parent)
    const patched = subdivide({ ...parent, groups: new Map([['patch', Int32Array.from([...second, ...third])]]) })
    expect(new Selection(patched, 'patch').cells()).toEqual(cellsAfter(parent, [1, 2]))
  })
})

describe('refining', () => {
  it('makes of a box the box with twice the cells each way', () => {
    const mesh = refineMesh(boxMesh({ width: 2, height: 3, depth: 5, nx: 2, ny: 1, nz: 3 }))
    expect([cellCount(mesh), nodeCount(mesh)]).toEqual([48, 9 * 5 * 13])
    expect(measureOf(mesh)).toBeCloseTo(30, 10)
    expect(leastJacobian(mesh)).toBeCloseTo(30 / 48 / 8, 12)
    expectConforming(mesh)
  })

  it('follows a curved line', () => {
    const builder = new MeshBuilder()
    builder.addCell([0, 2, 4].map((x) => builder.addNode([x, 0, x * x])))
    const mesh = refineMesh(builder.build())
    expect(pointsOf(mesh, cellsOf(mesh).flat())).toEqual([0, 1, 2, 2, 3, 4].map((x) => [x, 0, x * x]))
  })

  it('refuses to pass the limit', () => {
    const mesh = rectangleMesh({ width: 1, height: 1, nx: 251, ny: 250 })
    expect(() => refineMesh(mesh)).toThrow(/limit is 2,000,000/)
  })
})
