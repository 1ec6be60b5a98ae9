import { expect, it } from 'vitest'
import { Selection } from '../../src/mesh/select'
import { expectWithin } from '../support/analysis'
import { cellsOf, groupPoints, pointsOf } from './measure'
import { meshOutline } from './outline-node'
import { areaWhere, expectPartitioned, rectangle } from './regions'

const COARSE = { size: 25, around: 32 }

it('clips a rectangle that pokes into a hole to the flag of Turek and Hron', async () => {
  const { mesh } = await meshOutline({
    points: '0, 0\n1, 0\n1, 0.41\n0, 0.41',
    holes: '0.2, 0.2, 0.05, obstacle',
    regions: rectangle(1, [0.2, 0.19, 0.6, 0.21], 'flag'),
    size: 0.1,
  })
  expectPartitioned(mesh, ['flag', 'rest'])
  const inHole = 0.01 * Math.sqrt(0.05 ** 2 - 0.01 ** 2) + 0.05 ** 2 * Math.asin(0.2)
  expectWithin(areaWhere(mesh, 'flag'), 0.4 * 0.02 - inHole, 1e-6)
  for (const [x, y] of groupPoints(mesh, 'obstacle')) expect(Math.hypot(x - 0.2, y - 0.2)).toBeCloseTo(0.05, 12)
  // No cell reaches from one face of the flag to the other.
  const cells = cellsOf(mesh)
  const heights = new Selection(mesh, 'flag').cells().map((cell) => pointsOf(mesh, cells[cell]).map(([, y]) => y))
  expect(Math.max(...heights.map((ys) => Math.max(...ys) - Math.min(...ys)))).toBeLessThan(0.015)
})

it.each([
  ['a flap on a wall', { regions: rectangle(1, [90, 0, 110, 60]) }, { region1: 1200, rest: 18_800 }],
  ['a band across the outline', { regions: rectangle(1, [90, -10, 110, 300]) }, { region1: 2000, rest: 18_000 }],
  ['a region that covers everything', { regions: rectangle(1, [0, 0, 200, 100]) }, { region1: 20_000 }],
  [
    'regions that touch at a corner, and one on top',
    {
      regions: [rectangle(1, [0, 0, 50, 50]), rectangle(2, [50, 50, 150, 100]), rectangle(3, [125, 25, 175, 75])].join(
        '\n',
      ),
    },
    { region1: 2500, region2: 4375, region3: 2500, rest: 10_625 },
  ],
  [
    'a ring, as a filled hole round an open one',
    { holes: '50, 50, 30, ring\n50, 50, 10', fill: 'ring' },
    { ring: 800 * Math.PI, rest: 20_000 - 900 * Math.PI },
  ],
  [
    'a drawing with a filled hole and a region',
    {
      file: '<svg viewBox="0 0 200 100"><rect width="200" height="100"/><circle cx="50" cy="50" r="20"/></svg>',
      fill: 'hole1',
      regions: rectangle(1, [50, 0, 200, 100]),
    },
    { hole1: 200 * Math.PI, region1: 15_000, rest: 5000 - 200 * Math.PI },
  ],
])('meshes %s', async (_, params, areas) => {
  const { mesh } = await meshOutline({ ...COARSE, ...params })
  expectPartitioned(mesh, Object.keys(areas))
  for (const [name, area] of Object.entries(areas)) expectWithin(areaWhere(mesh, name), area, 1e-5)
})

it.each([
  [{ regions: rectangle(1, [300, 0, 310, 10]) }, /Region 1, at \(300, 0\), gets no cells/],
  [
    { regions: `${rectangle(1, [20, 20, 30, 30])}\n${rectangle(2, [10, 10, 40, 40])}` },
    /Region 1, .* under a later region/,
  ],
  [
    { regions: '1, 10, 10\n1, 30, 30\n1, 30, 10\n1, 10, 30' },
    /Side 3 of region 1 crosses or touches side 1 of region 1 at \(20, 20\)/,
  ],
  [{ regions: '4, 10, 10\n4, 30, 30' }, /Region 4 encloses nothing/],
  [{ regions: '1, 10, 10, a\n1, 30, 10, b\n1, 30, 30' }, /called both "a" and "b"/],
  [{ regions: rectangle(1, [10, 10, 40, 40], 'outer') }, /called "outer", which already selects something else/],
  [{ regions: rectangle(1, [10, 10, 40, 40]), holes: '90, 50, 5, rest' }, /has its own group "rest"/],
  [{ regions: rectangle(1, [60, 45, 90, 55]), holes: '50, 50, 10' }, /less than 1° at \(60, 50\)/],
  [{ holes: '50, 50, 10', fill: 'disc' }, /no hole or cut-out "disc" to fill\. Choose from: hole1/],
])('refuses %j', async (params, message) => {
  await expect(meshOutline(params)).rejects.toThrow(message)
})
