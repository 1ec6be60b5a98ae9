import { expect, it, vi } from 'vitest'
import { cylinderMesh } from '../../src/mesh/generate/cylinder'
import { rectangleMesh } from '../../src/mesh/generate/rectangle'
import { mergeMeshes } from '../../src/mesh/merge'
import { nodeCount } from '../../src/mesh/mesh'
import { displaceMesh, mirrorMesh, transformMesh } from '../../src/mesh/transform'
import { trimMesh } from '../../src/mesh/trim'
import { expectConforming, groupPoints, measureOf, pointsOf } from './measure'

const plate = rectangleMesh({ width: 1, height: 1, nx: 4, ny: 4, grading: 1 })

it('trims a hole, whose rim is a group', () => {
  const holed = trimMesh(plate, 'abs(x - 0.5) <= 0.25 and abs(y - 0.5) <= 0.25', 'cut')
  expect(measureOf(holed)).toBeCloseTo(0.75)
  expectConforming(holed)
})

it('joins a mirror image that faces the same way, and refuses an overlap', () => {
  const report = vi.fn()
  const both = mergeMeshes([plate, mirrorMesh(plate, 0, 1)], report)
  expect([measureOf(both), nodeCount(both), report.mock.calls]).toEqual([expect.closeTo(2), 17 * 9, []])
  expect(() => mergeMeshes([plate, mirrorMesh(plate, 0, 0.5)], report)).toThrow('overlap')
})

it('scales, turns and then shifts', () => {
  const moved = transformMesh(plate, {
    scale: [-2, 3, 1],
    axis: [0, 0, 5],
    angle: 90,
    centre: [0, 0, 0],
    translation: [0, 7, 0],
  })
  expect(measureOf(moved)).toBeCloseTo(6)
  for (const [, y] of groupPoints(moved, 'right')) expect(y).toBeCloseTo(5)
})

it('widens a cylinder along its normal', () => {
  const tube = cylinderMesh({ radius: 1, length: 1, angleFrom: 0, angleTo: 90, nAround: 6, nAlong: 2 })
  const wider = displaceMesh(
    tube,
    Array(3).fill(() => 0),
    (_, y) => 0.1 * y,
  )
  for (const [x, y, z] of pointsOf(wider)) expect(Math.hypot(x, z)).toBeCloseTo(1 + 0.1 * y, 6)
})
