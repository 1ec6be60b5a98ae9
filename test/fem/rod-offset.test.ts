import { describe, expect, it } from 'vitest'
import { prescribe } from '../../src/fem/constraints/supports'
import { rodPart } from '../../src/fem/elements/rod/rod'
import { sectionOf } from '../../src/fem/elements/rod/section'
import { angle } from '../../src/fem/elements/rod/walled-profiles'
import { gravity } from '../../src/fem/loads/loads'
import { Model } from '../../src/fem/model/model'
import { curveMesh } from '../../src/mesh/generate/curve'
import { ALL, errorOf, expectWithin, FOUR_SOLVERS, graphOf, last, solve } from '../support/analysis'
import { seriesOrder, stateOf, tangentError } from '../support/problem-checks'

const probe = (name, quantity, at) => ({ [name]: ['probe.point', { name, quantity, at }] })
const LINEAR = { linear: ['analysis.linear'] }

describe('a curved, prestressed angle with an offset, under its weight', () => {
  const part = rodPart({
    source: 'rod',
    mesh: curveMesh((s) => [s, 0.3 * s * s, 0.2 * Math.sin(2 * s)], 3, true),
    where: 'all',
    kind: 'cosserat',
    section: sectionOf({ kind: 'elastic', young: 1e4, poisson: 0.3, density: 10 }, angle(0.2, 0.3, 0.03)),
    axis: [0, 1, 0],
    offset: [0.05, -0.1, 0.2],
    prestress: 0.3,
  })
  const weight = gravity({ source: 'weight', where: 'all', scaled: true }, [1, 2, -3])
  const { problem } = new Model('model', [part], [prescribe('clamp', 'start', ALL, 0), weight])

  it('has a potential, and a tangent that matches central differences', () => {
    expect(problem.conservative).toBe(true)
    expect(tangentError(problem, stateOf(problem, 1, 0.02), stateOf(problem, 2, 0.02))).toBeLessThan(1e-7)
  })

  it.each([1, 2, 3])('leaves a residual of the next order after a series of order %i', (n) => {
    expect(seriesOrder(problem, stateOf(problem, 3, 1e-5).with(-1, 0), n, 0.05)).toBeCloseTo(n + 1, 0)
  })
})

describe.each(['element.dkt', 'element.shell'])('a T-beam of %s and an offset rod', (element) => {
  const [L, b, t, w, h, E] = [40, 1, 0.1, 0.1, 0.6, 1e6]
  const e = (t + h) / 2
  const drop = (e * w * h) / (b * t + w * h)
  const EI = E * ((b * t ** 3 + w * h ** 3) / 12 + b * t * drop ** 2 + w * h * (e - drop) ** 2)
  const beam = (load, analysis, refine = 0) =>
    graphOf({
      strip: ['mesh.rectangle', { width: L, height: b, nx: 40 >> refine, ny: 2 }],
      material: ['material.elastic', { young: E, poisson: 0 }],
      flange: [element, { thickness: t }],
      web: ['element.rod', { where: 'y == 0.5', section: 'rectangle', width: w, height: h, offset: [0, 0, -e] }],
      clamp: ['condition.support', { where: 'left', fix: ALL }],
      load: ['load.point', { where: `near(${L}, 0.5, 0)`, ...load }],
      model: ['model.assemble', { refine }],
      ...probe('w', 'uz', [L, 0.5, 0]),
      ...probe('u', 'ux', [L, 0.5, 0]),
      ...probe('N', 'axialForce', [L / 2, 0.5, 0]),
      ...analysis,
    })

  it.each([0, 1])('deflects as the composite section does, refined %i times', async (refine) => {
    const [result] = await solve(beam({ force: [0, 0, 1] }, LINEAR, refine))
    expectWithin(last(result, 'w'), L ** 3 / (3 * EI), 0.005)
    expectWithin(last(result, 'N'), ((L / 2) * E * w * h * (e - drop)) / EI, 0.01)
  })

  // DKT is for moderate rotations.
  const turn = element === 'element.dkt' ? 0.1 : Math.PI / 2
  it(`bends into an arc of ${turn.toFixed(2)} radians under an end moment`, async () => {
    const analysis = { anm: ['solver.anm'], path: ['analysis.path', { stability: false }] }
    const [result] = await solve(beam({ moment: [0, (-turn * EI) / L, 0] }, analysis))
    expectWithin(last(result, 'w'), (L / turn - drop) * (1 - Math.cos(turn)), 0.01)
    expectWithin(last(result, 'u'), (L / turn - drop) * Math.sin(turn) - L, 0.02)
  })
})

const rod = (params, conditions, analysis, type = 'element.rod') =>
  graphOf({
    curve: ['mesh.curve', { n: 16 }],
    material: ['material.elastic', { density: 1 / (Math.PI * 1e-6) }],
    rod: [type, { section: 'direct', radius: 0.001, bending: [1, 1, 0.5], ...params }],
    clamp: ['condition.support', { where: 'start', fix: ALL }],
    ...conditions,
    model: ['model.assemble'],
    ...analysis,
  })

describe('a rod with an offset', () => {
  it('rolls its centroid into a half circle by every solver, with a part of the offset along it', async () => {
    const [r, moment] = [
      [0.1, 0, 0.05],
      ['load.point', { where: 'end', moment: [0, -Math.PI, 0] }],
    ]
    const probes = { ...probe('u', 'ux', [1, 0, 0]), ...probe('w', 'uz', [1, 0, 0]) }
    const analysis = { ...probes, ...FOUR_SOLVERS, path: ['analysis.path', { stability: false }] }
    for (const result of await solve(rod({ offset: r }, { moment }, analysis))) {
      expectWithin(last(result, 'u'), -1 + 2 * r[0], 1e-4)
      expectWithin(last(result, 'w'), 2 / Math.PI + 2 * r[2], 1e-4)
    }
  })

  it('has its weight and its resultants at the centroid', async () => {
    const weight = ['load.gravity', { acceleration: [0, 0, -1] }]
    const probes = { ...probe('T', 'torque', [0, 0, 0]), ...probe('w', 'uz', [1, 0, 0]) }
    const [result] = await solve(rod({ offset: [0, 0.3, 0] }, { weight }, { ...probes, ...LINEAR }))
    expect(last(result, 'T')).toBeCloseTo(0, 8)
    expectWithin(last(result, 'w'), -1 / 8, 1e-4)
  })

  it('has the frequencies of a cantilever, wherever its nodes are', async () => {
    const [{ modes }] = await solve(
      rod({ offset: [0.1, 0.3, 0.2] }, {}, { modes: ['analysis.vibration', { count: 2 }] }),
    )
    for (const { frequency } of modes) expectWithin(frequency, 3.51602 / (2 * Math.PI), 1e-4)
  })

  it.each([{ offset: [0, 0, 1] }, { prestress: 1 }, { section: 'channel' }])(
    'is no segment rod: %o',
    async (params) => {
      expect((await errorOf(rod(params, {}, {}, 'element.segment-rod'))).text).toMatch(/cannot have .* Use element.rod/)
    },
  )
})

describe('a prestressed rod', () => {
  const pins = {
    clamp: ['condition.support', { where: 'start or end', fix: ['ux', 'uy', 'uz', 'rx'] }],
  }

  it('vibrates as a taut string with some bending stiffness', async () => {
    const [{ modes }] = await solve(rod({ prestress: 400 }, pins, { modes: ['analysis.vibration', { count: 1 }] }))
    expectWithin(modes[0].frequency, Math.sqrt(400 + Math.PI ** 2) / 2, 1e-3)
  })

  it('buckles when the load has taken up the prestress and Euler’s load', async () => {
    const push = ['condition.displacement', { where: 'end', component: 'ux', value: -1e-6 }]
    const conditions = {
      clamp: ['condition.support', { where: 'start', fix: ['ux', 'uy', 'uz', 'rx'] }],
      guide: ['condition.support', { where: 'end', fix: ['uy', 'uz'] }],
      push,
    }
    const [{ modes }] = await solve(rod({ prestress: 5 }, conditions, { modes: ['analysis.buckling', { count: 1 }] }))
    expectWithin(modes[0].lambda, 5 + Math.PI ** 2, 1e-3)
  })

  it('shortens without bending if it is free, even with an offset', async () => {
    const touch = ['load.point', { where: 'end', force: [1e-9, 0, 0] }]
    const probes = { ...probe('u', 'ux', [1, 0, 0]), ...probe('M', 'bendingMoment', [0.5, 0, 0]) }
    const analysis = { ...probes, anm: ['solver.anm'], path: ['analysis.path'], ...LINEAR }
    for (const result of await solve(rod({ prestress: 100, offset: [0, 0, 0.1] }, { touch }, analysis))) {
      expectWithin(last(result, 'u'), -1e-4, 1e-4)
      expect(last(result, 'M')).toBeLessThan(1e-6)
    }
  })

  it('keeps its prestress once through a second stage', async () => {
    const touch = ['load.edge', { force: [0, 0, 1e-3] }]
    const graph = rod(
      { prestress: 100 },
      { ...pins, touch },
      {
        anm: ['solver.anm'],
        first: ['analysis.path'],
        more: ['load.edge', { force: [0, 0, 1e-3] }],
        stage: ['model.stage', {}, { conditions: ['more'] }],
        ...probe('N', 'axialForce', [0.5, 0, 0]),
        ...probe('w', 'uz', [0.5, 0, 0]),
        second: ['analysis.path'],
      },
    )
    const result = (await solve(graph)).at(-1)
    expectWithin(last(result, 'N'), 100, 1e-5)
    // A tie under a uniform load, with k = √(N / EI) = 10.
    expectWithin(last(result, 'w'), 2e-5 * (1 / 8 - (1 - 1 / Math.cosh(5)) / 100), 1e-3)
  })
})
