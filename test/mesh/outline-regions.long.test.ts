import { expect, it } from 'vitest'
import { faultsOf } from '../../src/mesh/outline/faults'
import { outlineMesh } from '../../src/mesh/outline/mesh-outline'
import { expectWithin } from '../support/analysis'
import { randomSource } from '../support/random'
import { measureOf } from './measure'
import { areaWhere, expectPartitioned } from './regions'

const COARSE = { size: 0, around: 24 }
const box = (x0, y0, x1, y1) => [
  [x0, y0],
  [x1, y0],
  [x1, y1],
  [x0, y1],
]

it('gives rectangles on a lattice, which share sides and corners in every way, the areas of their squares', () => {
  for (let seed = 0; seed < 40; seed++) {
    const signed = randomSource(seed)
    const below = (count) => Math.floor((count * (signed() + 1)) / 2)
    const [scale, angle, shift] = [1e3 ** signed(), seed % 2 ? 3 * signed() : 0, 50 * signed()]
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)]
    const loop = (corners) =>
      corners.map(([x, y]) => ({ at: [scale * (shift + cos * x - sin * y), scale * (sin * x + cos * y)], arc: 0 }))
    const boxes = [0, 1, 2]
      .map(() => [below(6) - 1, below(4) - 1])
      .map(([x, y]) => [x, y, x + 1 + below(4), y + 1 + below(3)])
    const squares = new Map()
    for (let k = 0; k < 24; k++) {
      const [x, y] = [k % 6, Math.floor(k / 6)]
      const top = boxes.findLastIndex(([x0, y0, x1, y1]) => x >= x0 && x < x1 && y >= y0 && y < y1)
      const name = top < 0 ? 'rest' : `region${top + 1}`
      if (x !== 2 || y !== 1) squares.set(name, (squares.get(name) ?? 0) + 1)
    }
    const drawn = boxes.map((each, k) => [k + 1, loop(k % 2 ? box(...each).reverse() : box(...each))])
    const regions = new Map(drawn.filter(([number]) => squares.has(`region${number}`)))
    const outline = {
      points: loop(box(0, 0, 6, 4)),
      holes: [],
      cutouts: new Map([[1, loop(box(2, 1, 3, 2))]]),
      regions,
    }
    if (regions.size < 3) expect(faultsOf({ ...outline, regions: new Map(drawn) })[0].text).toMatch(/gets no cells/)
    if (regions.size === 0) continue
    const mesh = outlineMesh(outline, { ...COARSE, size: scale }, () => {})
    expectPartitioned(mesh, [...squares.keys()])
    for (const [name, count] of squares) expectWithin(areaWhere(mesh, name), count * scale ** 2, 1e-9)
  }
})

it('gives a disc that crosses a hole the area of its crescent, among random regions with arcs', () => {
  let meshed = 0
  for (let seed = 0; seed < 40; seed++) {
    const signed = randomSource(seed)
    const star = () => {
      const [x, y, count] = [2 * signed(), 1.5 * signed(), 3 + (seed % 3)]
      return Array.from({ length: count }, (_, k) => {
        const [angle, radius] = [(2 * Math.PI * (k + 0.3 * signed())) / count, 1.2 + 0.5 * signed()]
        return {
          at: [x + radius * Math.cos(angle), y + radius * Math.sin(angle)],
          arc: signed() > 0.3 ? 20 + 50 * signed() : 0,
        }
      })
    }
    const [r, s, angle] = [0.6, 0.45 + 0.1 * signed(), 3 * signed()]
    const d = r + 0.8 * s * signed()
    const disc = [1, -1].map((side) => ({ at: [d * Math.cos(angle), d * Math.sin(angle) + side * s], arc: 180 }))
    const outline = {
      points: box(-2.5, -1.8, 2.5, 1.8).map((at, k) => ({ at, arc: k === 1 ? -40 * (seed % 2) : 0 })),
      holes: [{ centre: [0, 0], radius: r }],
      cutouts: new Map(),
      regions: new Map([
        [1, star()],
        [2, star()],
        [3, disc],
      ]),
    }
    if (faultsOf(outline).length > 0 || d + s < r + 0.05) continue
    meshed++
    const mesh = outlineMesh(outline, COARSE, () => {})
    expectPartitioned(mesh, ['rest', 'region1', 'region2', 'region3'])
    const segment = (radius, sweep) => (radius ** 2 * (sweep - Math.sin(sweep))) / 2
    const cap = (a, b) => segment(a, 2 * Math.acos((d * d + a * a - b * b) / (2 * d * a)))
    // The cells' sides on a circle are parabolas, each over 15° at most.
    expectWithin(areaWhere(mesh, 'region3'), Math.PI * s * s - cap(r, s) - cap(s, r), 1e-4)
    const hollow = (seed % 2) * segment(1.8 / Math.sin(Math.PI / 9), (2 * Math.PI) / 9)
    expectWithin(measureOf(mesh), 18 - Math.PI * r * r - hollow, 1e-5)
  }
  expect(meshed).toBeGreaterThan(25)
})
