import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { boxMesh } from '../../src/mesh/generate/box'
import { channelMesh } from '../../src/mesh/generate/channel'
import { expansionMesh, stepMesh } from '../../src/mesh/generate/expansion'
import { rectangleMesh } from '../../src/mesh/generate/rectangle'
import { boundsOf, cellCount, nodeCount } from '../../src/mesh/mesh'
import { QUADRILATERAL } from '../../src/mesh/shapes'
import { distance } from '../../src/mesh/vec3'
import { PointIndex } from '../../src/mesh/weld'
import { cellsOf, expectConforming, groupPoints, leastJacobian, measureOf, pointsOf } from './measure'

const benchmark = { length: 2.2, height: 0.41, obstacle: 'circle', centre: [0.2, 0.2], size: 0.1, refinement: 1 }
const widening = { inletHeight: 1, inletLength: 3, height: 2, length: 30, refinement: 1 }
const box = { width: 2, height: 3, depth: 5, nx: 3, ny: 4, nz: 5, grading: 4 }

const powerOfTen = (low, high) => fc.integer({ min: 100 * low, max: 100 * high }).map((n) => 10 ** (n / 100))
const seeded = { seed: 1, numRuns: 30 }

function expectSound(mesh, measure, tolerance = 1e-10) {
  expect(Math.abs(measureOf(mesh) - measure)).toBeLessThan(tolerance * measure)
  expect(leastJacobian(mesh)).toBeGreaterThan(0)
  expectConforming(mesh)
}

function expectSymmetric(mesh, axis) {
  const index = new PointIndex(1e-10)
  pointsOf(mesh).forEach((point, node) => index.add(point, node))
  expect(pointsOf(mesh).filter(([x, y]) => index.find([x, 2 * axis - y, 0]) === undefined)).toEqual([])
}

const extentOf = (mesh, group) => boundsOf({ points: groupPoints(mesh, group).flat() })

describe.each([
  // Parabolic arcs over 1/32 of a circle miss its area by 3e-6.
  ['circle', Math.PI / 4, 2e-5],
  ['square', 1, 1e-10],
])('a channel round a %s', (obstacle, share, tolerance) => {
  it('is sound for any gaps to the walls, in any units', () => {
    const gap = powerOfTen(-3, 1.5)
    const property = fc.property(powerOfTen(-4, 4), gap, gap, gap, gap, (size, ...gaps) => {
      const [left, right, below, above] = gaps.map((gap) => size * (0.5 + gap))
      const [length, height] = [left + right, below + above]
      const mesh = channelMesh({ length, height, obstacle, centre: [left, below], size, refinement: 1 })
      expectSound(mesh, length * height - share * size ** 2, tolerance)
    })
    fc.assert(property, seeded)
  })

  it('is symmetric when the obstacle is centred', () => {
    expectSymmetric(channelMesh({ length: 30, height: 10, obstacle, centre: [8, 5], size: 1, refinement: 2 }), 5)
  })

  it.each([[[0.05, 0.2]], [[0.2, 0.36]], [[0.2, 0.01]], [[3, 0.2]]])('is refused with its centre at %j', (centre) => {
    expect(() => channelMesh({ ...benchmark, obstacle, centre })).toThrow(/touches or leaves/)
  })
})

describe('the Schäfer–Turek channel', () => {
  const mesh = channelMesh({ ...benchmark, refinement: 3 })

  it('has under 40,000 unknowns at refinement 3', () => {
    expect(2 * nodeCount(mesh) + 3 * cellCount(mesh)).toBeLessThan(40_000)
  })

  it('has its groups in their places', () => {
    for (const point of groupPoints(mesh, 'obstacle')) expect(distance(point, [0.2, 0.2, 0])).toBeCloseTo(0.05, 14)
    expect(extentOf(mesh, 'inlet').flat()).toEqual([0, 0, 0, 0, 0.41, 0])
    expect(extentOf(mesh, 'outlet').flat()).toEqual([2.2, 0, 0, 2.2, 0.41, 0])
  })

  it.each([0.15, 0.25])('has a cell corner at (%f, 0.2)', (x) => {
    const corners = cellsOf(mesh).flatMap((cell) => QUADRILATERAL.corners.map((k) => cell[k]))
    expect(pointsOf(mesh, corners).some((point) => distance(point, [x, 0.2, 0]) < 1e-14)).toBe(true)
  })
})

describe.each([
  ['an expansion', expansionMesh, [-3, -0.5, 0, -3, 0.5, 0], [30, -1, 0, 30, 1, 0]],
  ['a step', stepMesh, [-3, 1, 0, -3, 2, 0], [30, 0, 0, 30, 2, 0]],
])('%s', (_, generate, inlet, outlet) => {
  it('is sound in any proportions, with or without a narrow part', () => {
    const ratio = powerOfTen(-2, 1.5)
    const property = fc.property(powerOfTen(-4, 4), ratio, ratio, fc.oneof(ratio, fc.constant(0)), (h, ...ratios) => {
      const [step, length, inletLength] = ratios.map((ratio) => ratio * h)
      const mesh = generate({ inletHeight: h, inletLength, height: h + step, length, refinement: 1 })
      expectSound(mesh, h * inletLength + (h + step) * length)
    })
    fc.assert(property, seeded)
  })

  it('has its groups in their places', () => {
    expect(extentOf(generate(widening), 'inlet').flat()).toEqual(inlet)
    expect(extentOf(generate(widening), 'outlet').flat()).toEqual(outlet)
  })

  it('must widen', () => {
    expect(() => generate({ ...widening, height: 1 })).toThrow(/must widen/)
  })
})

it('an expansion is symmetric', () => {
  expectSymmetric(expansionMesh({ ...widening, refinement: 2 }), 0)
})

it('a box is sound, with each group on its face', () => {
  const mesh = boxMesh(box)
  expectSound(mesh, 30)
  const faces = { left: [0, 0], right: [0, 2], bottom: [1, 0], top: [1, 3], back: [2, 0], front: [2, 5] }
  for (const [name, [axis, at]] of Object.entries(faces)) {
    expect(extentOf(mesh, name).map((corner) => corner[axis])).toEqual([at, at])
  }
})

it.each([
  [1, [1, 1, 1, 1]],
  [4, [1, 2, 4, 2, 1]],
  [9, [1, 3, 9, 9, 3, 1]],
  [0.5, [2, 1, 2]],
  [7, [1, 1]],
  [7, [1]],
])('a grading of %f gives the cells %j, with nodes at their midpoints', (grading, sizes) => {
  const width = sizes.reduce((sum, size) => sum + size)
  const mesh = rectangleMesh({ width, height: 1, nx: sizes.length, ny: 1, grading })
  const xs = groupPoints(mesh, 'bottom').map(([x]) => x)
  expect(xs.slice(1).map((x, k) => x - xs[k])).toEqual(
    sizes.flatMap((size) => [size, size]).map((size) => expect.closeTo(size / 2, 12)),
  )
})

it.each([
  ['channel', () => channelMesh({ ...benchmark, refinement: 1e9 })],
  ['expansion', () => expansionMesh({ ...widening, refinement: 1e9 })],
  ['step', () => stepMesh({ ...widening, refinement: 1e9 })],
  ['rectangle', () => rectangleMesh({ ...box, nx: 1e12 })],
  ['box', () => boxMesh({ ...box, nx: 44, ny: 44, nz: 44 })],
])('too large a %s is refused', (_, generate) => {
  expect(generate).toThrow(/limit is 2,000,000/)
})
