import { expect, it } from 'vitest'
import { cylinderMesh } from '../../src/mesh/generate/cylinder'
import { nodeCount, nominalPointOf, pointOf, type Mesh } from '../../src/mesh/mesh'
import { randomField } from '../../src/mesh/random-field'
import { randomlyImperfect, type RandomImperfection } from '../../src/mesh/random-imperfection'
import { distance, length3, subtract, type Vec3 } from '../../src/mesh/vec3'
import { ALL, errorOf, graphOf, last, solve } from '../support/analysis'

const mean = (values: number[]): number => values.reduce((a, b) => a + b) / values.length

it('is Gaussian with variance 1 and the stated correlation, and neighbouring seeds are independent', () => {
  const [count, length] = [1000, 3]
  const distances = [0, 1.5, 3, 6]
  const samples = Array.from({ length: count }, (_, k) => {
    const field = randomField(100_000 + k, length)
    return distances.map((r) => field([5 + (2 * r) / 3, -1 + r / 3, (2 * r) / 3]))
  })
  // Each bound is three standard errors, for a quantity of the given variance.
  const expectMean = (values: number[], expected: number, variance: number): void =>
    expect(Math.abs(mean(values) - expected)).toBeLessThan(3 * Math.sqrt(variance / count))
  const first = samples.map(([value]) => value)
  expectMean(first, 0, 1)
  expectMean(
    first.map((value) => value ** 4),
    3,
    96,
  )
  expectMean(
    first.map((value, k) => value * first.at(k - 1)!),
    0,
    1,
  )
  distances.forEach((r, i) => {
    const correlation = Math.exp(-((r / length) ** 2))
    expectMean(
      samples.map((values) => values[0] * values[i]),
      correlation,
      1 + correlation ** 2,
    )
  })
})

const tube = (cells: number): Mesh =>
  cylinderMesh({ radius: 1, length: 1, angleFrom: 0, angleTo: 360, nAround: 6 * cells, nAlong: cells })

function dented(mesh: Mesh, changes: Partial<RandomImperfection> = {}) {
  const warnings: string[] = []
  const usual = {
    amplitude: 0.01,
    measure: 'rms',
    correlationLength: 0.6,
    seed: 7,
    along: 'normal',
    profile: () => 1,
  } as const
  const moved = randomlyImperfect(mesh, { ...usual, ...changes }, (text) => warnings.push(text))
  const places = Array.from({ length: nodeCount(mesh) }, (_, node) => nominalPointOf(moved, node))
  return { places, shifts: places.map((place, node): Vec3 => subtract(pointOf(moved, node), place)), warnings }
}

it('moves a cylinder along its radius, by the same field on a finer mesh', () => {
  const [coarse, fine] = [dented(tube(2)), dented(tube(4))]
  coarse.places.forEach((place, node) => {
    const twin = fine.places.findIndex((other) => distance(place, other) < 1e-9)
    expect(distance(coarse.shifts[node], fine.shifts[twin])).toBeLessThan(1e-9)
    const height = 0.01 * randomField(7, 0.6)(place)
    expect(distance(coarse.shifts[node], [height * place[0], 0, height * place[2]])).toBeLessThan(1e-9)
  })
})

it('scales to the largest shift, after the profile', () => {
  const { places, shifts } = dented(tube(2), { measure: 'largest', profile: (_, y) => y })
  expect(Math.max(...shifts.map(length3))).toBeCloseTo(0.01, 12)
  expect(Math.max(...shifts.filter((_, node) => places[node][1] === 0).map(length3))).toBe(0)
  expect(() => dented(tube(2), { measure: 'largest', profile: () => 0 })).toThrow(/zero at every node/)
})

it('warns of cells that are longer than the correlation length', () => {
  expect(dented(tube(2)).warnings).toEqual([])
  expect(dented(tube(1)).warnings).toEqual([expect.stringMatching(/up to 1 long are too coarse/)])
})

it('bends a column along an axis, and says that it has no normal', async () => {
  const column = graphOf({
    line: ['mesh.lines', { points: '0, 0, 0\n1, 0, 0', lines: '1, 2', n: 4 }],
    bent: ['mesh.random-imperfection', { amplitude: 0.001, along: 'y' }],
    material: ['material.elastic'],
    rod: ['element.rod'],
    foot: ['condition.support', { where: 'x == 0', fix: ALL }],
    push: ['load.point', { where: 'x == 1', force: [-1e-6, 0, 0] }],
    model: ['model.assemble'],
    v: ['probe.point', { name: 'v', at: [1, 0, 0], quantity: 'uy' }],
    linear: ['analysis.linear'],
  })
  const [[one], [other]] = [await solve(column), await solve(column, { 'bent.amplitude': -0.001 })]
  expect(last(one, 'v') / last(other, 'v')).toBeCloseTo(-1, 6)
  expect((await errorOf(column, { 'bent.along': 'normal' }))?.text).toMatch(/lines has no normal. Set along/)
})
