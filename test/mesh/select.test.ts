import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { boxMesh } from '../../src/mesh/generate/box'
import { cylinderMesh } from '../../src/mesh/generate/cylinder'
import { rectangleMesh } from '../../src/mesh/generate/rectangle'
import { surfaceMesh } from '../../src/mesh/generate/surface'
import { cellCount, cellOf, nodeCount, pointOf } from '../../src/mesh/mesh'
import { Selection } from '../../src/mesh/select'

describe('a selection', () => {
  // 9 × 5 nodes, half a unit apart.
  const mesh = rectangleMesh({ width: 4, height: 2, nx: 4, ny: 2 })

  it.each([
    ['all', 45],
    ['left', 5],
    ['group("top")', 9],
    ['left or top', 13],
    ['left, top', 13],
    ['left,top and x == 4', 6],
    ['(left, right) and top', 2],
    ['x == 0, near(4, 1, 0)', 6],
    ['boundary', 24],
    ['boundary and not (left, right)', 14],
    ['left and not top', 4],
    ['x < 1', 10],
    ['x <= 1', 15],
    ['x == 0.1 * 3 + 0.7', 5],
    ['x != 1', 40],
    ['x^2 + y^2 == 4', 2],
    ['near(1.1, 0.9, 7)', 1],
  ])('%s has %i nodes', (where, count) => {
    expect(new Selection(mesh, where).nodes()).toHaveLength(count)
  })

  it('has the cells whose nodes it has all of', () => {
    expect(new Selection(mesh, 'x <= 1.5').cells()).toEqual([0, 4])
  })

  it.each([
    ['x + 1', /not a selection/],
    ['x == 1,5', /decimals with a point/],
    ['left,', /ends too early/],
    ['boundry', /Did you mean "boundary"/],
    ['near(1, 2)', /three numbers/],
    ['middle', /no group "middle".*left/],
    ['z > 0', /selects no node/],
  ])('%s is refused', (where, text) => {
    expect(() => new Selection(mesh, where).nodes()).toThrow(text)
  })

  it('does not depend on the units', () => {
    const property = fc.property(fc.integer({ min: -9, max: 9 }), (power) => {
      const radius = 3 * 10 ** power
      const tube = cylinderMesh({ radius, length: radius, angleFrom: 0, angleTo: 360, nAround: 8, nAlong: 1 })
      expect(new Selection(tube, 'z == 0').nodes()).toHaveLength(6)
      expect(new Selection(tube, `x^2 + z^2 == ${radius}^2`).nodes()).toHaveLength(48)
    })
    fc.assert(property, { seed: 1, numRuns: 20 })
  })
})

describe('the group boundary', () => {
  const count = (mesh) => new Selection(mesh, 'boundary').nodes().length

  it('is the outside of a volume', () => {
    expect(count(boxMesh({ width: 1, height: 1, depth: 1, nx: 2, ny: 2, nz: 2 }))).toBe(5 ** 3 - 3 ** 3)
  })

  it('is the two rims of a tube, without its seam', () => {
    expect(count(cylinderMesh({ radius: 1, length: 1, angleFrom: 0, angleTo: 360, nAround: 8, nAlong: 2 }))).toBe(32)
  })

  it('gives way to a group of that name', () => {
    const mesh = rectangleMesh({ width: 1, height: 1, nx: 2, ny: 2 })
    expect(count({ ...mesh, groups: new Map([['boundary', Int32Array.of(0, 1)]]) })).toBe(2)
  })
})

it('a sphere is welded along its seam, has triangles at its poles and all its nodes on the surface', () => {
  const point = (u, v) => {
    const [around, up] = [2 * Math.PI * u, Math.PI * v]
    return [Math.cos(around) * Math.sin(up), Math.sin(around) * Math.sin(up), -Math.cos(up)] as const
  }
  const mesh = surfaceMesh({ point, nu: 6, nv: 4, sides: ['u0', 'u1', 'v0', 'v1'], weld: true })
  expect(nodeCount(mesh)).toBe(12 * 7 + 2)
  expect([...Array(cellCount(mesh)).keys()].filter((cell) => cellOf(mesh, cell).length === 7)).toHaveLength(12)
  for (let node = 0; node < nodeCount(mesh); node++) expect(Math.hypot(...pointOf(mesh, node))).toBeCloseTo(1, 12)
})
