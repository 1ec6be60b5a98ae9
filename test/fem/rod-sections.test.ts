import { describe, expect, it } from 'vitest'
import { principalAxes, solidRectangle } from '../../src/fem/elements/rod/profile'
import { angle, box, channel, iSection, tSection, tube } from '../../src/fem/elements/rod/walled-profiles'
import { SOLUTION } from '../../src/graph/solution'
import { ALL, errorOf, expectWithin, graphOf, last, run, solve } from '../support/analysis'

describe('the properties of a section', () => {
  it('are those of the tables for a tube of 168.3 × 10', () => {
    const { area, inertia, torsion } = tube(16.83 / 2, 1, 0.3)
    expectWithin(area, 49.7, 1e-3)
    expectWithin(inertia[0], 1564, 1e-3)
    expectWithin(torsion, 3128, 1e-3)
  })

  it('are those of the tables for an IPE 300, once its four fillets of 15 mm are added', () => {
    const { area, inertia, torsion, shearAreas } = iSection(15, 30, 0.71, 1.07)
    const fillets = (4 - Math.PI) * 1.5 ** 2
    expectWithin(area + fillets, 53.81, 1e-3)
    expectWithin(inertia[0] + fillets * (15 - 1.07 - 0.2234 * 1.5) ** 2, 8356, 1e-3)
    expectWithin(inertia[1] + fillets * (0.355 + 0.2234 * 1.5) ** 2, 603.8, 1e-3)
    expectWithin(torsion, (2 * 15 * 1.07 ** 3 + 28.93 * 0.71 ** 3) / 3, 1e-12)
    // Handbooks take the web's area, over the depth between the flanges' middles or over the whole depth.
    expect(shearAreas[1]).toBeGreaterThan(28.93 * 0.71)
    expect(shearAreas[1]).toBeLessThan(30 * 0.71)
  })

  it('are those of the tables for an angle of 6 × 4 × ½ inches', () => {
    const profile = angle(4, 6, 0.5)
    const [, least, turn] = principalAxes(profile)
    expectWithin(profile.area, 4.75, 1e-12)
    expectWithin(profile.inertia[0], 17.4, 2e-3)
    expectWithin(profile.inertia[1], 6.27, 2e-3)
    expectWithin(Math.sqrt(least / profile.area), 0.87, 2e-3)
    expectWithin(Math.tan((turn * Math.PI) / 180), 0.44, 2e-3)
  })

  it('tend to those of thin walls', () => {
    const t = 1e-5
    expectWithin(tube(1, t, 0.3).shearAreas[0], (2 * Math.PI * t * 2.6) / 4.9, 1e-4)
    expectWithin(box(1, 2, t).torsion, (4 * 4 * t) / 6, 1e-4)
    expectWithin(box(1, 1, t).shearPeaks[1], 9 / (16 * t), 1e-4)
    expectWithin(iSection(1, 2, t, t).shearAreas[0], (5 / 6) * 2 * t, 1e-4)
    expectWithin(tSection(1, 1, t, t).inertia[0], (5 * t) / 24, 1e-4)
    expectWithin(tSection(1, 1, t, t).shearCentre[1], 1 / 4, 1e-4)
    expectWithin(channel(1, 2, t, t).shearCentre[0], -3 / 8 - 1 / 4, 1e-4)
    expectWithin(angle(1, 1, t).shearCentre[0], -1 / 4, 1e-4)
  })

  it('give a twisted square Saint-Venant’s stress', () => {
    expectWithin(solidRectangle(1, 1).shearPeaks[2], 1 / 0.208, 2e-3)
  })
})

const [L, E] = [100, 1e6]
const cantilever = (section, load, curve = {}) =>
  graphOf({
    curve: ['mesh.curve', { x: `${L}*s`, n: 8, ...curve }],
    material: ['material.elastic', { young: E, poisson: 0.25 }],
    rod: ['element.rod', section],
    clamp: ['condition.support', { where: 'start', fix: ALL }],
    load: ['load.point', { where: 'end', ...load }],
    model: ['model.assemble'],
    ...Object.fromEntries([
      ...['uy', 'uz', 'rx'].map((name) => [
        name,
        ['probe.point', { name, quantity: name, at: curve.y ? [0, L, 0] : [L, 0, 0] }],
      ]),
      ...['stress', 'equivalentStress'].map((name) => [name, ['probe.point', { name, quantity: name, at: [0, 0, 0] }]]),
    ]),
    linear: ['analysis.linear'],
  })

describe('a cantilever', () => {
  const t = 1e-3

  it('of an equal angle bends sideways too, and is stressed most at the tip of a leg', async () => {
    // Thin legs have I₁ = I₂ = 5t/24 and I₁₂ = −t/8.
    const [result] = await solve(cantilever({ section: 'angle', wall: t }, { moment: [0, -1, 0] }))
    expectWithin(last(result, 'uz'), (7.5 * L ** 2) / (2 * E * t), 5e-3)
    expectWithin(last(result, 'uy'), (4.5 * L ** 2) / (2 * E * t), 5e-3)
    expectWithin(last(result, 'stress'), -4.5 / t, 5e-3)
  })

  it('of a channel twists under a force at its centroid, and not under one at its shear centre', async () => {
    const section = { section: 'channel', height: 2, web: t, flange: t }
    const twist = (0.625 * L) / ((0.4 * E * 4 * t ** 3) / 3)
    const [atCentroid] = await solve(cantilever(section, { force: [0, 0, 1] }))
    expectWithin(last(atCentroid, 'rx'), twist, 2e-3)
    const [atCentre] = await solve(cantilever({ ...section, offset: [0, 0.625, 0] }, { force: [0, 0, 1] }))
    expect(Math.abs(last(atCentre, 'rx'))).toBeLessThan(2e-3 * twist)
  })

  it('of a tube has the stresses of a shaft', async () => {
    const I = (Math.PI * (1 - 0.9 ** 4)) / 4
    const [result] = await solve(cantilever({ section: 'tube' }, { moment: [2, 3, 4], force: [-1, 0, 0] }))
    const stress = 5 / I + 1 / (0.19 * Math.PI)
    expectWithin(last(result, 'stress'), -stress, 1e-8)
    expectWithin(last(result, 'equivalentStress'), Math.hypot(stress, Math.sqrt(3) / I), 1e-8)
  })

  it.each([{}, { x: `${L}*(1 - s)` }, { x: 0, y: `${L}*s` }])('of a T is drawn upright along %o', async (curve) => {
    const [result] = await solve(cantilever({ section: 'T', web: t, flange: t }, { force: [0, 0, 1] }, curve))
    const heights = result[SOLUTION].geometry().points.filter((_, k) => k % 3 === 2)
    expectWithin(Math.max(...heights), 1 / 4, 5e-3)
    expectWithin(Math.min(...heights), -3 / 4, 5e-3)
  })

  it('reports the properties of its section', async () => {
    const { messages } = await run(cantilever({ section: 'box', height: 2 }, { force: [0, 0, 1] }))
    expect(messages).toEqual([{ node: 'rod', level: 'note', text: expect.stringContaining('A = 0.56, I1 = 0.27787') }])
  })

  it.each([
    [{ section: 'tube', wall: 1 }, 'wall is 1, and must be less than the radius, 1'],
    [{ section: 'box', wall: 0.6 }, 'half the width'],
    [{ section: 'I', flange: 0.5 }, 'flange is 0.5, and must be less than half the height'],
    [{ section: 'T', web: 2 }, 'web is 2'],
    [{ section: 'channel', web: 1 }, 'web is 1'],
    [{ section: 'angle', height: 0.05 }, 'the height, 0.05'],
    [{ section: 'I', up: [0, 0, 0] }, 'up has no direction'],
  ])('cannot be made of %o', async (section, text) => {
    expect((await errorOf(cantilever(section, { force: [0, 0, 1] }))).text).toContain(text)
  })
})
