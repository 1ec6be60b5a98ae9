/* Tests L, G and M are those of Li et al., Gazzola et al. (2018) and Michels et al. See docs/soft-rods.md. */
import { describe, expect, it } from 'vitest'
import { ALL, errorOf, example, expectWithin, FOUR_SOLVERS, graphOf, last, run, solve } from '../support/analysis'
import { imbalanceOf, valueAt } from '../support/motions'
import { NEWTON, placeProbes } from '../support/soft-rods'

const CLAMP = ['condition.support', { where: 'x == 0', fix: ALL }]
const turnAt = (x) => ['probe.point', { name: 'turn', at: [x, 0, 0], quantity: 'ry' }]

describe('two layers', () => {
  const strip = (top, layers, load) =>
    graphOf({
      mesh: ['mesh.curve', { x: '0.1*s', n: 4 }],
      base: ['material.elastic', { young: 1e8, expansion: 1e-5 }],
      material: ['material.elastic', { young: top, expansion: 3e-5 }],
      strip: ['element.bilayer', { width: 0.01, ...layers }, { base: ['base'] }],
      clamp: CLAMP,
      load,
      model: ['model.assemble'],
      turn: turnAt(0.1),
      ...FOUR_SOLVERS,
      path: ['analysis.path'],
    })

  it.each([
    [1e8, 0.001, 7.5],
    [1e9, 0.0005, 9.52381],
  ])('curl as in L1, and as Timoshenko’s bimetal does', async (young, top, curvature) => {
    for (const load of [
      ['load.swelling', { strain: 0.01 }],
      ['load.temperature', { change: 500 }],
    ])
      for (const each of await solve(strip(young, { top, bottom: 0.001 }, load)))
        expectWithin(last(each, 'turn'), 0.1 * curvature, 1e-4)
  })

  const pair = (length, n, rod, load, after, bond = {}) =>
    graphOf({
      mesh: ['mesh.lines', { points: `0,0,0\n${length},0,0\n0,0,0.001\n${length},0,0.001`, lines: '1,2\n3,4', n }],
      material: ['material.elastic', { young: 1e8 }],
      rod: ['element.rod', rod],
      bond: ['condition.bond', bond],
      clamp: ['condition.support', { where: 'near(0, 0, 0)', fix: ALL }],
      load,
      model: ['model.assemble'],
      ...after,
      path: ['analysis.path'],
    })

  it('curl as in L1 when they are two bonded rods', async () => {
    const [rod, load] = [
      { section: 'rectangle', width: 0.01, height: 0.001 },
      ['load.swelling', { where: 'z > 0.0005' }],
    ]
    for (const each of await solve(pair(0.1, 16, rod, load, { turn: turnAt(0.1), ...FOUR_SOLVERS })))
      expectWithin(last(each, 'turn'), 0.75, 0.01)
  })

  it('make the helix of L2', async () => {
    const [EI, GJ] = [1e-3 / 12, 4e-4 / 3]
    const rod = { section: 'direct', radius: 0.0005, stretching: [400, 400, 1000], bending: [EI, 100 * EI, GJ] }
    const probes = ['moment1', 'torque'].map((name) => [
      name,
      ['probe.point', { name, at: [0.25, 0, 0], quantity: name }],
    ])
    const load = ['load.muscle', { where: 'z > 0.0005', activation: [40, 0, 35] }]
    const [helix] = await solve(pair(0.5, 40, rod, load, { ...Object.fromEntries(probes), ...NEWTON }))
    expectWithin(last(helix, 'moment1') / EI, 5, 0.01)
    expectWithin(last(helix, 'torque') / GJ, 10, 0.01)
  })

  it('refuse a bond that finds nothing, or that would lock', async () => {
    const graph = pair(0.1, 4, { radius: 1e-4 }, ['load.swelling'], NEWTON)
    expect(await errorOf(graph)).toMatchObject({ node: 'bond', text: expect.stringMatching(/raise reach/) })
    graph.nodes.find(({ id }) => id === 'rod').type = 'element.segment-rod'
    expect((await errorOf(graph, { 'bond.reach': 0.002 })).text).toMatch(/must stretch and shear/)
  })
})

describe('a rod that keeps its volume', () => {
  const pulled = (force, moment, target = 1) =>
    graphOf({
      mesh: ['mesh.curve', { n: 4 }],
      material: ['material.elastic'],
      rod: [
        'element.rod',
        { section: 'direct', radius: 0.01, stretching: [100, 100, 100], bending: [1, 1, 1], dilatation: true },
      ],
      clamp: CLAMP,
      load: ['load.point', { where: 'x == 1', force, moment }],
      model: ['model.assemble'],
      ...Object.fromEntries(
        ['ux', 'rx', 'axialForce'].map((name) => [name, ['probe.point', { name, at: [1, 0, 0], quantity: name }]]),
      ),
      ...FOUR_SOLVERS,
      path: ['analysis.path', { target, maxSteps: 60 }],
    })

  it('stretches to 1 / (1 − F / EA), and then twists e³ times as easily', async () => {
    for (const each of await solve(pulled([50, 0, 0], [0.05, 0, 0]))) {
      expectWithin(last(each, 'ux'), 1, 1e-6)
      expectWithin(last(each, 'rx'), 0.4, 1e-4)
      expectWithin(last(each, 'axialForce'), 50, 1e-6)
    }
  })

  it('has no equilibrium beyond EA', async () => {
    expect((await run(pulled([101, 0, 0], [0, 0, 0]))).runs.map(({ status }) => status)).not.toContain('converged')
  })
})

describe('a rod in a fluid', () => {
  const immersed = (mesh, material, rod, conditions, analysis, { solvers = NEWTON, element = 'element.rod' } = {}) =>
    graphOf({
      mesh: ['mesh.curve', mesh],
      material: ['material.elastic', material],
      rod: [element, rod],
      ...conditions,
      model: ['model.assemble'],
      ...placeProbes([0, 0, 0]),
      ...placeProbes([0, 0, 0], 'v', 'first'),
      ...solvers,
      motion: ['analysis.transient', analysis],
    })
  const SHORT = { x: '0.1*s', n: 2 }

  it('falls flat as in L3', async () => {
    const conditions = {
      fluid: ['condition.drag', { viscosity: 0, density: 1000 }],
      weight: ['load.gravity', { acceleration: [0, 0, -10] }],
    }
    const [fall] = await solve(
      immersed(SHORT, { young: 1e8, density: 1000 }, { section: 'rectangle', width: 0.01, height: 0.002 }, conditions, {
        duration: 0.06,
      }),
    )
    for (const time of [0.01, 0.02, 0.06]) expectWithin(-valueAt(fall, 'vz', time), 0.2 * Math.tanh(50 * time), 1e-3)
  })

  it.each([0, 1000])('sinks as in G2, at the density %d', async (density) => {
    const sinking = (force) =>
      solve(
        immersed(
          SHORT,
          { young: 1e8, density },
          { radius: 0.001 },
          { fluid: ['condition.drag'], weight: ['load.edge', { force }] },
          { duration: 1 },
          { solvers: FOUR_SOLVERS },
        ),
      )
    for (const each of await sinking([0, 0, -0.01])) expectWithin(-last(each, 'vz'), 3.66468e-3, 1e-5)
    for (const each of await sinking([0.01, 0, 0])) expectWithin(last(each, 'vx'), 2 * 3.66468e-3, 1e-5)
    for (const each of await sinking([0.01, 0, 0.01]))
      expectWithin(45 - (Math.atan2(last(each, 'vz'), last(each, 'vx')) * 180) / Math.PI, 18.435, 1e-4)
  })

  it('swims against its wave as in G2, without inertia', async () => {
    const rod = { section: 'direct', radius: 0.001, stretching: [1e9, 1e9, 1e9], bending: [1e3, 1e3, 1e3] }
    const conditions = {
      fluid: ['condition.drag'],
      muscle: ['load.muscle', { activation: [0, '0.8*pi*sin(8*pi*s - 2*pi*t)', 0] }],
    }
    const [swim] = await solve(immersed({ n: 40 }, { density: 0 }, rod, conditions, { duration: 2, step: 0.01 }))
    const [x, y] = ['x', 'y'].map((name) => last(swim, name) - valueAt(swim, name, 1))
    expect(x).toBeLessThan(0)
    expectWithin(Math.hypot(x, y), 1.214e-3, 0.01)
  })

  it('has the drag of M2 by Stokeslets', async () => {
    const conditions = { fluid: ['condition.stokeslets'], load: ['load.edge', { force: [1, 0, 1] }] }
    const [drift] = await solve(
      immersed({ n: 10 }, { young: 1e12, density: 0 }, { radius: 0.01 }, conditions, { duration: 1, step: 0.1 }),
    )
    expectWithin(1 / last(drift, 'vz'), 2.6742, 1e-4)
    expectWithin(1 / last(drift, 'vx'), 1.7026, 1e-4)
  })

  it('needs the moment of M3 to turn a helix', async () => {
    const graph = example('flagellum')
    const motor = graph.nodes.find(({ id }) => id === 'motor')
    Object.assign(motor, {
      type: 'load.point',
      params: { where: 'near(0, 0, 0)', force: [0, 0, 0], moment: [0, 0, 0.017211] },
    })
    const [turn] = await solve(graph, {
      'stiffness.values': '1e11',
      'motion.duration': 1,
      'motion.lambda': 1,
      'advance.quantity': 'rz',
    })
    expectWithin(last(turn, 'advance'), 1, 0.01)
  })

  it.each([false, true])('resists its spin as a cylinder does, with moments %s', async (moments) => {
    const conditions = { fluid: ['condition.stokeslets', { moments }], load: ['load.edge', { moment: [1e-3, 0, 0] }] }
    const solvers = { turn: ['probe.point', { name: 'turn', at: [0.5, 0, 0], quantity: 'rx' }], ...NEWTON }
    const [spin] = await solve(
      immersed(
        { n: 5 },
        { young: 1e12, density: 0 },
        { radius: 0.02 },
        conditions,
        { duration: 1, step: 0.1 },
        { solvers },
      ),
    )
    // An endless line of blobs spins itself at m / 2πμε², as a cylinder of the radius ε / √2 would. This one is 30 ε long.
    const radius = moments ? (1.65 * 0.02) / Math.SQRT2 : 0.02
    expectWithin(last(spin, 'turn'), 1e-3 / (4 * Math.PI * radius ** 2), moments ? 0.05 : 1e-3)
  })

  it('keeps the balance of energy while a muscle works', async () => {
    const conditions = {
      fluid: ['condition.drag', { viscosity: 0.01 }],
      muscle: ['load.muscle', { activation: [0, '20*sin(6*s)*sin(30*t)^2', 0] }],
    }
    const [stroke] = await solve(
      immersed({ ...SHORT, n: 8 }, { young: 1e7, density: 1000 }, { radius: 0.001 }, conditions, { duration: 0.2 }),
    )
    expect(Math.min(...stroke.path.energy.strain)).toBeGreaterThanOrEqual(0)
    expect(imbalanceOf(stroke)).toBeLessThan(0.02)
  })

  it('names a formula that has no value', async () => {
    const conditions = { fluid: ['condition.drag'], muscle: ['load.muscle', { activation: [0, 'sqrt(0.5 - t)', 0] }] }
    const { messages } = await run(
      immersed(SHORT, { young: 1e8 }, { radius: 0.001 }, conditions, { duration: 1, step: 0.2 }),
    )
    expect(messages).toContainEqual(
      expect.objectContaining({ node: 'muscle', text: expect.stringMatching(/no finite value/) }),
    )
  })
})
