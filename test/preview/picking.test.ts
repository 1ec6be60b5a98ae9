import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { boxMesh } from '../../src/mesh/generate/box'
import { cylinderMesh } from '../../src/mesh/generate/cylinder'
import { rectangleMesh } from '../../src/mesh/generate/rectangle'
import { surfaceMesh } from '../../src/mesh/generate/surface'
import { cellOf, nodeCount, pointOf } from '../../src/mesh/mesh'
import { ancestryOf, refineMesh } from '../../src/mesh/refine'
import { Selection } from '../../src/mesh/select'
import { trimMesh } from '../../src/mesh/trim'
import { Features } from '../../src/preview/picking/features'
import { toggled } from '../../src/preview/picking/group-text'
import { regionsOf } from '../../src/preview/picking/regions'

const featuresOf = (mesh) => new Features({ mesh, cells: [...mesh.cellLabels.keys()] })
const bare = (mesh) => ({ ...mesh, groups: new Map() })
const mapped = (mesh, map) => ({
  ...mesh,
  points: Float64Array.from([...Array(nodeCount(mesh)).keys()].flatMap((node) => map(pointOf(mesh, node)))),
})
const surface = (point, nu, nv) => surfaceMesh({ point, nu, nv, sides: ['u0', 'u1', 'v0', 'v1'], weld: true })
const polar = (radius, angle) => [radius * Math.cos(angle), radius * Math.sin(angle), 0]

/** Each body at a fineness n, with its numbers of corners, edges and faces. */
const BODIES = {
  plate: [(n) => rectangleMesh({ width: 4, height: 2, nx: 2 * n, ny: n, grading: 2 }), [4, 4, 1]],
  angle: [
    (n) => trimMesh(rectangleMesh({ width: 2, height: 2, nx: 2 * n, ny: 2 * n }), 'x >= 1 and y >= 1', 'cut'),
    [6, 6, 1],
  ],
  skew: [(n) => surface((u, v) => [3 * u + v, 2 * v, u / 2], n, n + 1), [4, 4, 1]],
  ring: [(n) => surface((u, v) => polar(1 + v, 2 * Math.PI * u), 4 * n + 3, n), [0, 2, 1]],
  sector: [(n) => surface((u, v) => polar(1 + v, 0.3 + 2 * u), n + 2, n), [4, 4, 1]],
  wavy: [(n) => surface((u, v) => [4 * u, v * (2 + Math.sin(4 * u) / 3), 0], 4 * n, n), [4, 4, 1]],
  roof: [
    (n) => cylinderMesh({ radius: 3, length: 4, angleFrom: -20, angleTo: 70, nAround: n + 1, nAlong: n }),
    [4, 4, 1],
  ],
  fold: [(n) => surface((u, v) => [u, v, Math.abs(u - 0.5)], 2 * n, n), [6, 7, 2]],
  block: [(n) => boxMesh({ width: 1, height: 2, depth: 3, nx: n, ny: 1, nz: 2 }), [8, 12, 6]],
}

const everything = (features) => ['node', 'edge', 'face'].flatMap((kind) => features.all(kind))
const sorted = (nodes) => [...new Set(nodes)].sort((a, b) => a - b)
const wheresOf = (mesh, kind) => {
  const features = featuresOf(mesh)
  return features.all(kind).map((feature) => features.whereOf(feature))
}

describe.each(Object.entries(BODIES))('the %s', (_, [make, counts]) => {
  const placing = fc.record({
    n: fc.integer({ min: 1, max: 2 }),
    named: fc.boolean(),
    scale: fc.constantFrom(1e-3, 1, 25.4, 1000 / 3),
    shift: fc.array(fc.integer({ min: -30, max: 30 }), { minLength: 3, maxLength: 3 }),
  })
  const build = ({ named, scale, shift }, n) =>
    mapped(named ? make(n) : bare(make(n)), (point) => point.map((x, c) => scale * (x + shift[c] / 7)))

  it('has the corners, edges and faces of the body, however coarse its mesh', () => {
    for (const n of [1, 3])
      expect(['node', 'edge', 'face'].map((kind) => wheresOf(bare(make(n)), kind).length)).toEqual(counts)
  })

  it('keeps what was picked when its cells are halved', () => {
    const property = fc.property(placing, (placed) => {
      const coarse = build(placed, placed.n)
      const [features, fine] = [featuresOf(coarse), refineMesh(coarse)]
      const { origins } = ancestryOf(coarse, fine)
      for (const feature of everything(features)) {
        const [where, nodes] = [features.whereOf(feature), new Set(feature.pieces.flat())]
        const descendants = [...origins.keys()].filter((node) => origins[node].owner.every((k) => nodes.has(k)))
        expect(new Selection(coarse, where).nodes(), where).toEqual(sorted(nodes))
        expect(new Selection(fine, where).nodes(), where).toEqual(descendants)
      }
    })
    fc.assert(property, { seed: 16, numRuns: 6 })
  })

  it('keeps what was picked when it is meshed anew', () => {
    const property = fc.property(placing, (placed) => {
      const [features, fine] = [featuresOf(build(placed, placed.n)), build(placed, 5)]
      const selected = everything(features).map((each) => new Selection(fine, features.whereOf(each)).nodes().join())
      expect(selected.sort()).toEqual(
        everything(featuresOf(fine))
          .map(({ pieces }) => sorted(pieces.flat()).join())
          .sort(),
      )
    })
    fc.assert(property, { seed: 17, numRuns: 6 })
  })
})

describe('a pick is written', () => {
  const plate = rectangleMesh({ width: 4, height: 2, nx: 4, ny: 2 })
  const boxed = (mesh, test, kind) => featuresOf(mesh).whereIn((node) => test(pointOf(mesh, node)), kind)

  it('as a group if there is one, and else as the plainest condition', () => {
    expect(wheresOf(plate, 'edge').sort()).toEqual(['bottom', 'left', 'right', 'top'])
    expect(wheresOf(bare(plate), 'edge').sort()).toEqual(['x == 0', 'x == 4', 'y == 0', 'y == 2'])
    expect(wheresOf(plate, 'node')).toContain('near(4, 2, 0)')
    expect(wheresOf(plate, 'face')).toEqual(['all'])
    expect(wheresOf(bare(BODIES.angle[0](2)), 'edge')).toContain('x == 1 and y >= 1')
    expect(wheresOf(bare(surface((u, v) => [3 * u + v, 2 * v, 0], 2, 2)), 'edge')).toContain('y == 2*x - 6')
    expect(wheresOf(bare(BODIES.ring[0](3)), 'edge').join()).toMatch(/hypot\(x, y\) <= 1\.00\d+/)
  })

  it('as the bounds of what a box has caught', () => {
    expect(boxed(plate, ([x]) => x < 0.2)).toBe('left')
    expect(boxed(plate, ([x, y]) => x > 2.7 && y < 1.2)).toBe('x >= 3 and y <= 1')
    expect(boxed(plate, ([x]) => x > 2.2, 'face')).toBe('x >= 3')
    expect(boxed(plate, ([x]) => x > 2.2, 'edge')).toBe('right')
    expect(boxed(plate, ([x]) => x > 5)).toBeUndefined()
  })

  it('beside what was there, or in its place if it is picked twice', () => {
    expect(toggled('left', 'near(0, 1, 0)', [])).toBe('left, near(0, 1, 0)')
    expect(toggled('left, x == 0 and y <= 1, top', 'x == 0 and y <= 1', [])).toBe('left, top')
    expect(toggled('Side 1', 'top', ['Side 1'])).toBe('group("Side 1"), top')
  })
})

describe('the regions of a mesh', () => {
  it.each([
    ['a strip', rectangleMesh({ width: 2, height: 1, nx: 2, ny: 1 })],
    ['a bar', boxMesh({ width: 2, height: 1, depth: 1, nx: 2, ny: 1, nz: 1 })],
  ])('are the groups that hold a whole cell of %s, and not its sides', (_, mesh) => {
    const groups = new Map([...mesh.groups, ['half', cellOf(mesh, 0)]])
    expect([...regionsOf({ ...mesh, groups })]).toEqual(['half'])
  })
})
