import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { prescribe } from '../../src/fem/constraints/supports'
import { dktPart } from '../../src/fem/elements/dkt/dkt'
import { shellPart } from '../../src/fem/elements/shell/shell'
import { followerPressure } from '../../src/fem/loads/follower-pressure'
import { edgeLoad, surfaceLoad } from '../../src/fem/loads/loads'
import { Model } from '../../src/fem/model/model'
import { surfaceMesh } from '../../src/mesh/generate/surface'
import { ALL, expectWithin, graphOf, last, observedOrder, solve } from '../support/analysis'
import { seriesOrder, stateOf, tangentError } from '../support/problem-checks'

const elements = [
  { type: 'element.dkt', part: dktPart, order: 2, cells: [4, 8, 16] },
  { type: 'element.shell', part: shellPart, order: 3, cells: [2, 4, 8] },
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

    it.each([1, 2, 3, 4])('leaves a residual of the next order after a series of order %i', (n) => {
      const problem = saddle(loads[name])
      expect(seriesOrder(problem, stateOf(problem, 3, 1e-4).with(-1, 0.01), n, 0.1)).toBeCloseTo(n + 1, 0)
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

  it('gives the forces, moments and face stresses of a plate and of a tube', async () => {
    const at = [0.37, 0.61, 0]
    const load = ['load.edge', { where: 'u1', force: [2, 0, 0], moment: [0, 1e-2, 0] }]
    const names = ['n11', 'n22', 'm11', 'm22', 'vonMisesTop', 'vonMisesBottom']
    const [flat] = await solve(
      plate(
        DISTORTED,
        { ...stretched, load },
        names.map((name) => [name, name, at]),
      ),
    )
    // σ = N/t ± 6M/t²
    names.forEach((name, k) => expect(last(flat, name)).toBeCloseTo([2, 0, 1e-2, 0, 26, 14][k], 7))

    const tube = { x: 'u', y: '2*cos(v*pi/2)', z: '2*sin(v*pi/2)', nu: 2, nv: 16 }
    const conditions = {
      end: ['condition.symmetry', { where: 'u0', normal: 'x' }],
      first: ['condition.symmetry', { where: 'v0', normal: 'z' }],
      second: ['condition.symmetry', { where: 'v1', normal: 'y' }],
      pressure: ['load.pressure', { pressure: 3 }],
    }
    const [round] = await solve(plate(tube, conditions, [['hoop', 'n22', [0.3, 1.2, 1.6]]]))
    expectWithin(last(round, 'hoop'), 3 * 2, 0.005)
  })

  it('stretches and bends a symmetric laminate as lamination theory says', async () => {
    const [E1, E2, G, nu] = [20_000, 1000, 500, 0.25]
    const layered = (angles, load) =>
      graphOf({
        mesh: ['mesh.surface', DISTORTED],
        ply: ['material.orthotropic', { young1: E1, young2: E2, shear12: G, poisson12: nu }],
        stack: ['material.laminate', { angles }],
        shell: [type, { thickness: 0.1 }],
        ...stretched,
        load: ['load.edge', { where: 'u1', ...load }],
        model: ['model.assemble'],
        u: ['probe.point', { name: 'u', quantity: 'ux', at: [1, 0.3, 0] }],
        linear: ['analysis.linear'],
      })
    const [Q11, Q22, Q12] = [E1, E2, nu * E2].map((modulus) => modulus / (1 - (nu * nu * E2) / E1))
    // Under a pull along x, plies at ±45° strain by σ/2 in both fibre directions and shear by σ/2.
    const [crossed] = await solve(layered('45, -45', { force: [0.1, 0, 0] }))
    expectWithin(last(crossed, 'u'), 1 / (Q11 + Q22 + 2 * Q12) + 1 / (4 * G), 1e-8)
    const [D11, D22] = [(7 * Q11 + Q22) / 8, (Q11 + 7 * Q22) / 8]
    const [bent] = await solve(layered('0, 90', { moment: [0, 0.1 ** 3 / 12, 0] }), { 'u.quantity': 'ry' })
    expectWithin(last(bent, 'u'), D22 / (D11 * D22 - Q12 ** 2), 1e-8)
  })

  it.each([
    ['a right-angled fold', { x: 'min(2*u, 1)', z: 'max(2*u - 1, 0)' }, {}],
    ['a fold of 135°', { x: 'min(2*u, 1) - max(2*u - 1, 0)', z: 'max(2*u - 1, 0)' }, {}],
    [
      'a junction',
      { x: '2*u' },
      { web: ['mesh.surface', { x: 1, z: 'u', nu: 4, nv: 1 }], second: [type, { thickness: 0.01 }] },
    ],
  ])('carries a moment across %s', async (name, shape, more) => {
    const conditions = {
      ...more,
      clamp: ['condition.support', { where: 'x == 0 and z == 0', fix: ALL }],
      moment: ['load.edge', { where: 'z == 1', moment: [0, 1e-6, 0] }],
    }
    const tip = [name.includes('135') ? 0 : 1, 0.5, 1]
    const frame = plate({ ...shape, nu: 8, nv: 1 }, conditions, [['r', 'ry', tip]], undefined, 0.01)
    const [run] = await solve(frame, { 'material.poisson': 0 })
    expectWithin(last(run, 'r'), ((name.includes('135') ? 1 + Math.SQRT2 : 2) * 1e-6 * 12) / (1000 * 0.01 ** 3), 1e-3)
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
    const exact = (-16 * sum * 2 ** 4) / Math.PI ** 6 / ((1000 * 2e-4 ** 3) / (12 * 0.91))
    const errors = []
    for (const n of cells) {
      const [run] = await solve(plate({ nu: n, nv: n }, conditions, [['w', 'uz', [0, 0, 0]]], undefined, 2e-4))
      errors.push(Math.abs(last(run, 'w') / exact - 1))
    }
    expect(observedOrder(errors), `errors ${errors}`).toBeGreaterThan(order - 0.3)
    expect(errors.at(-1)).toBeLessThan(2e-3)
  })
})
