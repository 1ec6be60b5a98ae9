import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { channelMesh } from '../../src/mesh/generate/channel'
import { boundsOf, cellCount } from '../../src/mesh/mesh'
import { Selection } from '../../src/mesh/select'
import { trimMesh } from '../../src/mesh/trim'
import { distance } from '../../src/mesh/vec3'
import { PointIndex } from '../../src/mesh/weld'
import { expectConforming, groupPoints, leastJacobian, measureOf, pointsOf } from './measure'

const turek = {
  length: 2.5,
  height: 0.41,
  obstacle: 'circle',
  centre: [0.2, 0.2],
  size: 0.1,
  flagLength: 0.35,
  flagThickness: 0.02,
  refinement: 1,
}
const powerOfTen = (low, high) => fc.integer({ min: 100 * low, max: 100 * high }).map((n) => 10 ** (n / 100))

/** A rectangle from the obstacle's rear point, and what lies between it and a circle. */
function flagArea({ obstacle, size, flagLength, flagThickness }) {
  const [r, t] = [size / 2, flagThickness / 2]
  const corners = 2 * r * t - t * Math.sqrt(r * r - t * t) - r * r * Math.asin(t / r)
  return flagLength * flagThickness + (obstacle === 'circle' ? corners : 0)
}

it.each([
  ['circle', Math.PI / 4],
  ['square', 1],
])('a flag on a %s is sound in any proportions and units', (obstacle, share) => {
  const gap = powerOfTen(-2, 1)
  const property = fc.property(
    powerOfTen(-4, 4),
    powerOfTen(-1.5, 1),
    powerOfTen(-2.5, -0.05),
    gap,
    gap,
    gap,
    gap,
    (size, long, thick, ...gaps) => {
      const [left, right, below, above] = gaps.map((gap) => size * (0.5 + gap))
      const flag = { obstacle, size, flagLength: long * size, flagThickness: thick * size }
      const [length, height] = [left + flag.flagLength + right, below + above]
      const mesh = channelMesh({ ...flag, length, height, centre: [left, below], refinement: 1 })
      expect(leastJacobian(mesh)).toBeGreaterThan(0)
      // The cells' sides on a circle are parabolas.
      expect(Math.abs(measureOf(mesh) - (length * height - share * size ** 2))).toBeLessThan(2e-4 * size ** 2)
      expect(measureOf(trimMesh(mesh, 'fluid', 'cut')) / flagArea(flag)).toBeCloseTo(1, 3)
      expectConforming({
        ...mesh,
        groups: new Map(['inlet', 'outlet', 'sides', 'obstacle'].map((name) => [name, mesh.groups.get(name)])),
      })
    },
  )
  fc.assert(property, { seed: 1, numRuns: 20 })
})

describe('the channel of Turek and Hron', () => {
  const mesh = channelMesh(turek)

  it('has few cells, each in the fluid or in the flag', () => {
    const [fluid, flag] = ['fluid', 'flag'].map((where) => new Selection(mesh, where).cells())
    expect(cellCount(mesh)).toBeLessThanOrEqual(300)
    expect([...fluid, ...flag].sort((a, b) => a - b)).toEqual([...Array(cellCount(mesh)).keys()])
    expect(cellCount(channelMesh({ ...turek, refinement: 2 }))).toBe(4 * cellCount(mesh))
  })

  it('has its groups in their places, and a node at the middle of the tip', () => {
    const root = 0.2 + Math.sqrt(0.05 ** 2 - 0.01 ** 2)
    const extentOf = (group) => boundsOf({ points: groupPoints(mesh, group).flat() }).flat()
    expect(extentOf('root')).toEqual([root, 0.19, 0, 0.25, 0.21, 0].map((value) => expect.closeTo(value, 12)))
    expect(extentOf('interface')).toEqual([root, 0.19, 0, 0.6, 0.21, 0].map((value) => expect.closeTo(value, 12)))
    for (const [x, y] of groupPoints(mesh, 'interface'))
      expect(Math.min(0.6 - x, 0.01 - Math.abs(y - 0.2))).toBeCloseTo(0, 12)
    for (const point of groupPoints(mesh, 'obstacle')) expect(distance(point, [0.2, 0.2, 0])).toBeCloseTo(0.05, 14)
    expect(groupPoints(mesh, 'interface').some((point) => distance(point, [0.6, 0.2, 0]) < 1e-14)).toBe(true)
  })

  it('is symmetric near the flag', () => {
    const index = new PointIndex(1e-10)
    const near = pointsOf(mesh).filter(([, y]) => Math.abs(y - 0.2) < 0.124)
    near.forEach((point, node) => index.add(point, node))
    expect(near.filter(([x, y]) => index.find([x, 0.4 - y, 0]) === undefined)).toEqual([])
  })

  it.each([
    [{ flagLength: 2.25 }, /reaches the outlet/],
    [{ flagThickness: 0.1 }, /does not fit/],
    [{ flagThickness: 1e-7 }, /too small/],
    [{ refinement: 1e9 }, /limit is 2,000,000/],
  ])('is refused with %j', (change, message) => {
    expect(() => channelMesh({ ...turek, ...change })).toThrow(message)
  })
})
