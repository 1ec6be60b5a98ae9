import { expect, it } from 'vitest'
import { errorOf, example, expectWithin, graphOf, last, solve } from '../support/analysis'

/** A pinned strip, with λ = 1 its Euler load. */
const column = (element) =>
  graphOf({
    mesh: ['mesh.rectangle', { width: 100, height: 5, nx: 20, ny: 1 }],
    material: ['material.elastic', { young: 1e5, poisson: 0 }],
    straight: [element, { thickness: 1 }],
    foot: ['condition.support', { where: 'left', fix: ['ux', 'uy', 'uz'] }],
    head: ['condition.support', { where: 'right', fix: ['uy', 'uz'] }],
    push: ['load.edge', { where: 'right', force: ['-pi^2 * 1e5 / 12 / 100^2', 0, 0] }],
    perfect: ['model.assemble'],
    buckling: ['analysis.buckling', { count: 2 }],
    other: ['mesh.rectangle', { width: 100, height: 5, nx: 20, ny: 1 }],
    bow: ['mesh.mode-imperfection', { amplitude: 0.05 }],
    bowed: [element, { thickness: 1 }],
    model: ['model.assemble', {}, { parts: ['bowed'] }],
    w: ['probe.point', { name: 'w', at: [50, 2.5, 0], quantity: 'uz' }],
    anm: ['solver.anm'],
    path: ['analysis.path', { target: 0.6 }],
  })

it.each(['element.dkt', 'element.shell'])('a bow in a column of %s grows by 1 / (1 − λ/λc)', async (element) => {
  const [, path] = await solve(column(element))
  expectWithin(0.05 + Math.abs(last(path, 'w')), 0.05 / (1 - 0.6), 0.005)
})

it('a panel loses load as the root of a small dent, by Koiter’s law for an asymmetric bifurcation', async () => {
  const [buckling, ...paths] = await solve(example('imperfect-panel'), { 'amplitude.values': '-0.0005, -0.002' })
  const [small, large] = paths.map(({ events }) => buckling.modes[0].lambda - events[0].lambda)
  // The next term of the law, and the bending before buckling, are within this.
  expectWithin(large / small, 2, 0.05)
})

it.each([
  [{ 'bow.mode': 3 }, /no mode 3: the analysis found 2/],
  [{ 'other.nx': 7 }, /Wire the mesh that it was found on/],
])('refuses %j', async (overrides, text) => {
  expect(await errorOf(column('element.dkt'), overrides)).toMatchObject({
    node: 'bow',
    text: expect.stringMatching(text),
  })
})
