import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { followerPressure } from '../../src/fem/conditions/follower-pressure'
import { edgeLoad, surfaceLoad } from '../../src/fem/conditions/loads'
import { prescribe } from '../../src/fem/conditions/supports'
import { dktPart } from '../../src/fem/elements/dkt/dkt'
import { shellPart } from '../../src/fem/elements/shell/shell'
import { Model } from '../../src/fem/model'
import { surfaceMesh } from '../../src/mesh/generate/surface'
import { ALL, expectWithin, graphOf, last, observedOrder, solve } from '../support/analysis'
import { seriesOrder, stateOf, tangentError } from '../support/problem-checks'

const elements = [
  { type: 'element.dkt', part: dktPart, order: 2, cells: [4, 8, 16] },
  { type: 'element.shell', part: shellPart, order: 3, cells: [1, 2, 4] },
]

/** The unit square, with straight but unequal and skewed cells. */
const DISTORTED = {
  x: 'u + 0.3*(0.5 - abs(u - 0.5))*(v - 0.2)',
  y: 'v + 0.2*(0.5 - abs(v - 0.5))*(0.7 - u)',
  nu: 4,
  nv: 4,
}

describe.each(elements)('$type', ({ type, part, order, cells }) => {
  const loads = {
    dead: [surfaceLoad({ source: 'load', where: 'all', scaled: true }, [0.01, 0.02, -0.01])],
    follower: [followerPressure({ source: 'load', where: 'all', scaled: true }, 0.02)],
    moment: [edgeLoad({ source: 'load', where: 'u1', scaled: true }, [0, 0, 0, 0.001, 0.01, 0.001])],
    turning: [prescribe('drive', 'u1', ['ry'], 0.1), prescribe('guide', 'u1', ['rx'], 0)],
    driven: [prescribe('drive', 'u1', ['uz'], 0.1)],
  }
  function saddle(conditions) {
    const point = (u, v) => [u + 0.2 * v, v, 0.3 * u * u - 0.2 * v * v] as const
    const mesh = surfaceMesh({ point, nu: 2, nv: 2, sides: ['u0', 'u1', 'v0', 'v1'], weld: true })
    const material = { kind: 'elastic', young: 1000, poisson: 0.3, density: 0 }
    const shell = part({ source: 'shell', mesh, where: 'all', material, thickness: 0.1 })
    return new Model('model', [shell], [prescribe('clamp', 'u0', ALL, 0), ...conditions]).problem
  }

  describe.each(Object.keys(loads))('under a %s load', (name) => {
    it('has a tangent that matches central differences', () => {
      const problem = saddle(loads[name])
      const property = fc.property(fc.nat(1e6), (seed) => {
        expect(tangentError(problem, stateOf(problem, seed, 0.05), stateOf(problem, seed + 1, 0.1))).toBeLessThan(1e-7)
      })
      fc.assert(property, { seed: 1, numRuns: 10 })
    })

    it.each([1, 2, 3, 5])('leaves a residual of the next order after a series of order %i', (n) => {
      const problem = saddle(loads[name])
      expect(seriesOrder(problem, stateOf(problem, 3, 1e-4).with(-1, 0.01), n, n < 5 ? 0.1 : 0.4)).toBeCloseTo(n + 1, 0)
    })
  })

  const plate = (mesh, conditions, probes, analysis = ['analysis.linear'], thickness = 0.1) =>
    graphOf({
      mesh: ['mesh.surface', mesh],
      material: ['material.elastic', { young: 1000, poisson: 0.3 }],
      shell: [type, { thickness }],
      ...conditions,
      model: ['model.assemble'],
      ...Object.fromEntries(probes.map(([name, quantity, at]) => [name, ['probe.point', { name, quantity, at }]])),
      anm: ['solver.anm'],
      analysis,
    })

  it('follows a small rigid motion of a curved shell without straining', async () => {
    const conditions = {
      hold: ['condition.support', { where: 'u0', fix: ['uy', 'uz', 'rx', 'rz'] }],
      turn: ['condition.displacement', { where: 'u0', component: 'ry', value: '0.01*180/pi' }],
      shift: ['condition.displacement', { where: 'u0', component: 'ux', value: 0.5 }],
    }
    const tip = [1, 1, 0.7]
    const mesh = { x: 'u', y: 'v', z: 'u*u*(0.3 + 0.4*v)', nu: 3, nv: 3 }
    const [run] = await solve(
      plate(mesh, conditions, [
        ['u', 'ux', tip],
        ['w', 'uz', tip],
        ['r', 'ry', tip],
      ]),
    )
    expectWithin(last(run, 'u'), 0.5 + 0.01 * 0.7, 1e-9)
    expectWithin(last(run, 'w'), -0.01, 1e-8)
  })

  const stretched = {
    left: ['condition.symmetry', { where: 'u0', normal: 'x' }],
    bottom: ['condition.symmetry', { where: 'v0', normal: 'y' }],
    pin: ['condition.support', { where: 'near(0, 0, 0)', fix: ['uz'] }],
  }

  it('passes the membrane patch test', async () => {
    const pull = ['load.edge', { where: 'u1', force: [2, 0, 0] }]
    const at = [0.37, 0.61, 0]
    const [run] = await solve(
      plate(DISTORTED, { ...stretched, pull }, [
        ['u', 'ux', at],
        ['v', 'uy', at],
      ]),
    )
    expectWithin(last(run, 'u'), (2 / 100) * 0.37, 1e-9)
    expectWithin(last(run, 'v'), -0.3 * (2 / 100) * 0.61, 1e-9)
  })

  it('bends in its plane as beam theory says, with one cell across', async () => {
    const conditions = {
      clamp: ['condition.support', { where: 'u0', fix: ALL }],
      shear: ['load.edge', { where: 'u1', force: [0, 1e-3, 0] }],
    }
    const beam = plate({ x: '20*u', nu: 10, nv: 1 }, conditions, [['v', 'uy', [20, 0.5, 0]]])
    const [run] = await solve(beam, { 'material.poisson': 0 })
    expectWithin(last(run, 'v'), (1e-3 * 20 ** 3) / (3 * ((1000 * 0.1) / 12)), 0.02)
  })

  it('passes the bending patch test', async () => {
    const bend = ['load.edge', { where: 'u1', moment: [0, 1e-3, 0] }]
    const probes = [
      ['ry', 'ry', [0.37, 0.61, 0]],
      ['rx', 'rx', [0.37, 0.61, 0]],
      ['w', 'uz', [1, 1, 0]],
    ]
    const [run] = await solve(plate(DISTORTED, { ...stretched, bend }, probes))
    const curvature = (12 * 1e-3) / (1000 * 0.1 ** 3)
    expectWithin(last(run, 'ry'), curvature * 0.37, 1e-8)
    expectWithin(last(run, 'rx'), 0.3 * curvature * 0.61, 1e-8)
    expectWithin(last(run, 'w'), (-curvature * (1 - 0.3)) / 2, 1e-8)
  })

  it(`converges with order ${order} on a simply supported plate`, async () => {
    const conditions = {
      left: ['condition.symmetry', { where: 'u0', normal: 'x' }],
      bottom: ['condition.symmetry', { where: 'v0', normal: 'y' }],
      right: ['condition.support', { where: 'u1', fix: ['uz', 'rx'] }],
      top: ['condition.support', { where: 'v1', fix: ['uz', 'ry'] }],
      pressure: ['load.pressure', { pressure: 1 }],
    }
    // Navier's series for the centre of a square of side 2.
    let sum = 0
    for (let m = 1; m < 400; m += 2)
      for (let n = 1; n < 400; n += 2) sum += (-1) ** ((m + n) / 2 - 1) / (m * n * (m * m + n * n) ** 2)
    const exact = (-16 * sum * 2 ** 4) / Math.PI ** 6 / ((1000 * 1e-3 ** 3) / (12 * 0.91))
    const errors = []
    for (const n of cells) {
      const [run] = await solve(plate({ nu: n, nv: n }, conditions, [['w', 'uz', [0, 0, 0]]], undefined, 1e-3))
      errors.push(Math.abs(last(run, 'w') / exact - 1))
    }
    expect(observedOrder(errors), `errors ${errors}`).toBeGreaterThan(order - 0.3)
    expect(errors.at(-1)).toBeLessThan(2e-3)
  })
})
