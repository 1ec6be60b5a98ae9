import { describe, expect, it } from 'vitest'
import { ALL, errorOf, FOUR_SOLVERS, graphOf, run, solve } from '../support/analysis'
import {
  cantilever,
  CANTILEVERS,
  imbalanceOf,
  largest,
  line,
  MODIFIED,
  oscillator,
  periodOf,
  risings,
  valueAt,
} from '../support/motions'

const expectNear = (actual, expected, share = 0.005) =>
  expect(Math.abs(actual / expected - 1), `${actual}`).toBeLessThan(share)

const OMEGA = 2 * Math.PI
const STATIC = 1e-3
const pull = ['load.point', { where: 'x == 1', force: [STATIC * OMEGA ** 2, 0, 0] }]

/** The largest miss of u, over the largest u. */
function missOf(motion, exact) {
  const values = motion.path.time.map(exact)
  return Math.abs(largest(values.map((value, k) => value - motion.path.probes.u[k])) / largest(values))
}

describe('one mass on a spring', () => {
  it('swings to twice the static deflection under a sudden load, with every solver and accelerator', async () => {
    const before = { solver: null, ...FOUR_SOLVERS, mmpe: ['accelerator.mmpe'], fast: ['solver.modified-newton'] }
    const runs = await solve(oscillator({ pull }, { duration: 1 }, { before }))
    expect(runs).toHaveLength(5)
    for (const motion of runs) expect(missOf(motion, (t) => STATIC * (1 - Math.cos(OMEGA * t)))).toBeLessThan(0.005)
    expect(runs[4].cost.factorizations).toBeLessThan(runs[4].cost.steps / 4)
  })

  it.each([
    ['a dashpot', ['condition.dashpot', { where: 'x == 1', damping: [0.2 * OMEGA, 0, 0] }]],
    ['a damper', ['condition.damper', { where: 'x == 0', to: 'x == 1', damping: 0.2 * OMEGA }]],
    ['mass damping', ['condition.damping', { mass: 0.2 * OMEGA }]],
    ['stiffness damping', ['condition.damping', { stiffness: 0.2 / OMEGA }]],
    ['a damping ratio', ['condition.damping', { given: 'ratio', ratio: 0.1, frequencies: [1, 7] }]],
  ])('rings down from a starting velocity with %s', async (_, damping) => {
    const [motion] = await solve(
      oscillator({ damping, launch: ['condition.initial-velocity', { velocity: [0.01, 0, 0] }] }, { duration: 3 }),
    )
    const damped = OMEGA * Math.sqrt(0.99)
    expect(missOf(motion, (t) => (0.01 / damped) * Math.exp(-0.1 * OMEGA * t) * Math.sin(damped * t))).toBeLessThan(
      0.005,
    )
    expect(imbalanceOf(motion)).toBeLessThan(0.005)
  })

  const step = (t) => (t > 0 ? STATIC * (1 - Math.cos(OMEGA * t)) : 0)
  const ramp = (t) => (t > 0 ? STATIC * (t - Math.sin(OMEGA * t) / OMEGA) : 0)
  it.each([
    ['a short pulse in a formula', { factor: 't > 0.7 and t < 0.7001' }, (t) => step(t - 0.7) - step(t - 0.7001)],
    [
      'a table with a jump',
      { table: '0, 0\n0.3, 0.3\n0.3, 0', beyond: 'hold' },
      (t) => ramp(t) - ramp(t - 0.3) - 0.3 * step(t - 0.3),
    ],
    [
      'a table that is zero beyond its ends',
      { table: '0.2, 1\n0.5, 1', beyond: 'zero' },
      (t) => step(t - 0.2) - step(t - 0.5),
    ],
    ['a formula with a kink', { factor: 'min(t, 0.4)' }, (t) => ramp(t) - ramp(t - 0.4)],
  ])('follows %s', async (_, params, exact) => {
    const [motion] = await solve(
      oscillator({ pull, history: ['load.history', params, { conditions: ['pull'] }] }, { duration: 1.5, lambda: 7 }),
    )
    expect(missOf(motion, exact)).toBeLessThan(0.005)
  })

  it('moves alike on shaken ground and on a driven support', async () => {
    // The ground moves by 1 − cos 3t.
    const relative = (t) => (9e-3 * (Math.cos(OMEGA * t) - Math.cos(3 * t))) / (OMEGA ** 2 - 9)
    const [shaken] = await solve(
      oscillator({ ground: ['load.shaking', { acceleration: '9e-3 * cos(3*t)' }] }, { duration: 1 }),
    )
    const drive = ['condition.displacement', { where: 'x == 0', component: 'ux', value: 1e-3 }]
    const history = ['load.history', { factor: '1 - cos(3*t)' }, { conditions: ['drive'] }]
    const [driven] = await solve(oscillator({ root: null, drive, history }, { duration: 1, lambda: 0 }))
    expect(missOf(shaken, relative)).toBeLessThan(0.005)
    expect(missOf(driven, (t) => relative(t) + 1e-3 * (1 - Math.cos(3 * t)))).toBeLessThan(0.005)
    expect(imbalanceOf(driven)).toBeLessThan(0.005)
  })

  it('yields to the ductility 1 / 2(1 − F / F_y), and dissipates the rest', async () => {
    const material = ['material.plastic', { young: OMEGA ** 2, density: 0, yield: (STATIC * OMEGA ** 2) / 0.75 }]
    const [motion] = await solve(oscillator({ pull }, { duration: 2 }, { material }))
    expectNear(largest(motion.path.probes.u), (2 * STATIC) / 0.75)
    expectNear(motion.path.energy.dissipated.at(-1), (STATIC / 0.75) ** 2 * OMEGA ** 2, 0.01)
  })

  it('is let go at the end of a path, and goes on from the end of a motion', async () => {
    const before = {
      path: ['analysis.path'],
      first: ['analysis.transient', { duration: 0.3, lambda: 0 }, { from: ['path'] }],
    }
    const runs = await solve(oscillator({ pull }, [{ duration: 0.9, lambda: 0 }, { from: ['first'] }], { before }))
    expect(runs[2].path.time[0]).toBe(0.3)
    for (const motion of runs.slice(1)) expect(missOf(motion, (t) => STATIC * Math.cos(OMEGA * t))).toBeLessThan(0.005)
  })

  it('starts with its constant loads in equilibrium, and gives its reaction and acceleration', async () => {
    const before = {
      F: ['probe.force', { name: 'F', where: 'x == 0', component: 'x' }],
      a: ['probe.point', { name: 'a', at: [1, 0, 0], quantity: 'ux', derivative: 'second' }],
    }
    const [motion] = await solve(
      oscillator({ pull, dead: [pull[0], { ...pull[1], scaled: false }] }, { duration: 0.5 }, { before }),
    )
    expect(missOf(motion, (t) => STATIC + step(t))).toBeLessThan(0.005)
    expectNear(motion.path.probes.F.at(-1), 3 * STATIC * OMEGA ** 2)
    expectNear(motion.path.probes.a[0], STATIC * OMEGA ** 2)
  })

  it.each([
    ['integrator.generalized-alpha', 4],
    ['integrator.bdf2', 4],
    ['integrator.implicit-euler', 2],
  ])('converges with %s by the factor %i', async (type, factor) => {
    const graph = oscillator({ pull }, [{ duration: 1 }], { before: { integrator: [type] } })
    const misses = []
    for (const length of [0.004, 0.002]) misses.push(missOf((await solve(graph, { 'motion.step': length }))[0], step))
    expectNear(misses[0] / misses[1], factor, 0.05)
  })

  it('warns of a step that is too long', async () => {
    const { messages } = await run(oscillator({ pull }, { duration: 5, step: 0.1 }))
    expect(messages).toContainEqual(
      expect.objectContaining({ level: 'warning', text: expect.stringMatching(/too long/) }),
    )
  })

  it.each([
    ['no mass', { pull, mass: null }, 'bar', /no mass.*density/],
    [
      'a table that ends early',
      { pull, history: ['load.history', { table: '0, 0\n0.5, 1' }, { conditions: ['pull'] }] },
      'history',
      /ends at t = 0.5/,
    ],
    ['no cause', {}, 'model', /Nothing sets the model in motion/],
  ])('refuses %s', async (_, conditions, node, text) =>
    expect(await errorOf(oscillator(conditions, { duration: 1 }))).toMatchObject({
      node,
      text: expect.stringMatching(text),
    }),
  )
})

describe.each(Object.keys(CANTILEVERS))('a cantilever of %s', (kind) => {
  const PERIOD = (2 * Math.PI) / 1.8751 ** 2
  const { along } = CANTILEVERS[kind]
  const weight = ['load.gravity', { acceleration: ['x', 'y', 'z'].map((axis) => Number(axis === along)) }]

  it('swings in its first mode, and keeps its energy with ρ∞ = 1', async () => {
    const motion = [
      'analysis.transient',
      { duration: 10 * PERIOD, step: PERIOD / 40, amplitude: 1e-6 },
      { from: ['modes'] },
    ]
    const after = {
      ...MODIFIED,
      modes: ['analysis.vibration', { count: 1 }],
      trapezoid: ['integrator.generalized-alpha', { radius: 1 }],
      motion,
    }
    const [modes, swing] = await solve(cantilever(kind, {}, after))
    expectNear(periodOf(swing, 'w'), 1 / modes.modes[0].frequency)
    expectNear(periodOf(swing, 'w'), PERIOD, 0.01)
    expect(imbalanceOf(swing)).toBeLessThan(1e-6)
  })

  it('has a quarter of the error with half the step, also at a large deflection', async () => {
    const graph = cantilever(
      kind,
      { weight },
      { ...MODIFIED, motion: ['analysis.transient', { duration: 1, lambda: 'sin(2*t)^4' }] },
    )
    const ends = []
    for (const steps of [25, 50, 100])
      ends.push((await solve(graph, { 'motion.step': 1 / steps }))[0].path.probes.w.at(-1))
    expect(ends[2]).toBeGreaterThan(0.1)
    expectNear((ends[0] - ends[1]) / (ends[1] - ends[2]), 4, 0.15)
  })

  it('is damped by its stiffness to the ratio β ω / 2', async () => {
    const damping = ['condition.damping', { stiffness: (0.1 * PERIOD) / (2 * Math.PI) }]
    const motion = [
      'analysis.transient',
      { duration: PERIOD / Math.sqrt(1 - 0.05 ** 2), amplitude: 1e-4 },
      { from: ['modes'] },
    ]
    const [, swing] = await solve(
      cantilever(kind, { damping }, { ...MODIFIED, modes: ['analysis.vibration', { count: 1 }], motion }),
    )
    expectNear(swing.path.probes.w.at(-1) / swing.path.probes.w[0], Math.exp(-0.1 * Math.PI))
    expect(imbalanceOf(swing)).toBeLessThan(0.005)
  })
})

describe('rods that turn', () => {
  const rod = (conditions, analysis, section = {}) =>
    graphOf({
      mesh: line(2),
      material: ['material.elastic', { young: 1e10, density: 1 }],
      rod: ['element.rod', { radius: 0.002, cellsPerMember: 1, ...section }],
      ...conditions,
      model: ['model.assemble'],
      ...Object.fromEntries(
        [0, 1].flatMap((x) =>
          ['x', 'y', 'z'].map((axis) => [
            `${axis}${x}`,
            ['probe.point', { name: `${axis}${x}`, at: [x, 0, 0], quantity: `u${axis}` }],
          ]),
        ),
      ),
      ...MODIFIED,
      analysis,
    })

  it('swing down as a pendulum, which stiffness damping does not brake', async () => {
    const pin = ['condition.support', { where: 'x == 0' }]
    for (const damping of [null, ['condition.damping', { stiffness: 0.01 }]]) {
      const [motion] = await solve(
        rod({ pin, damping, weight: ['load.gravity', { acceleration: [0, 0, -9.81] }] }, [
          'analysis.transient',
          { duration: 0.6 },
        ]),
      )
      const turned = { path: { ...motion.path, probes: { back: motion.path.probes.x1.map((u) => -u) } } }
      expectNear(risings(turned, 'back', 1)[0], 0.483334)
      expect(imbalanceOf(motion)).toBeLessThan(0.005)
    }
  })

  it('keep their momentum and angular momentum when thrown, and so precess', async () => {
    // A body with the moments of inertia A, A and C precesses about its angular momentum L at the rate |L| / A.
    const [A, C, spin] = [1 / 12 + 0.04 / 4, 0.04 / 2, [10, 0, 3]]
    const L = [C * spin[0], 0, A * spin[2]]
    const launch = ['condition.initial-velocity', { velocity: [1, 2, 0], spin, origin: [0.5, 0, 0] }]
    const duration = (Math.PI * A) / Math.hypot(...L)
    const [motion] = await solve(rod({ launch }, ['analysis.transient', { duration }], { radius: 0.2 }))
    const at = (name) => motion.path.probes[name].at(-1)
    const angle = 2 * Math.atan2(L[2], L[0])
    expectNear((at('x0') + at('x1')) / 2, duration)
    expectNear((at('y0') + at('y1')) / 2, 2 * duration)
    expect(
      Math.hypot(1 + at('x1') - at('x0') - Math.cos(angle), at('y1') - at('y0'), at('z1') - at('z0') - Math.sin(angle)),
    ).toBeLessThan(0.005)
  })

  it('swing about a line beside their centroid', async () => {
    const hinge = ['condition.support', { where: 'x == 0 or x == 1' }]
    const push = ['condition.initial-velocity', { spin: [0.01, 0, 0] }]
    const weight = ['load.gravity', { acceleration: [0, 0, -9.81] }]
    const [motion] = await solve(
      rod(
        { hinge, push, weight, turn: ['probe.point', { name: 'turn', at: [0.5, 0, 0], quantity: 'rx' }] },
        ['analysis.transient', { duration: 2 }],
        { radius: 0.1, offset: [0, 0, -0.1] },
      ),
    )
    expectNear(periodOf(motion, 'turn'), 2 * Math.PI * Math.sqrt((0.1 ** 2 * 1.5) / (9.81 * 0.1)))
  })

  it('vibrate in torsion', async () => {
    const clamp = ['condition.support', { where: 'x == 0', fix: ALL }]
    const bearings = ['condition.support', { fix: ['ux', 'uy', 'uz', 'ry', 'rz'] }]
    const [{ modes }] = await solve(rod({ clamp, bearings }, ['analysis.vibration', { count: 1 }]))
    expectNear(modes[0].frequency, Math.sqrt(1e10 / 2.6) / 4)
  })

  it('are turned by a drive with its own history', async () => {
    const clamp = ['condition.support', { where: 'x == 0', fix: ['ux', 'uy', 'uz', 'rx', 'ry'] }]
    const motor = ['condition.displacement', { where: 'x == 0', component: 'rz', value: 180 }]
    const graph = rod({ clamp, motor, history: ['load.history', { factor: 't^2' }, { conditions: ['motor'] }] }, [
      'analysis.transient',
      { duration: 1.5, lambda: 0 },
    ])
    const [motion] = await solve({
      ...graph,
      connections: graph.connections.filter(({ from, to }) => from !== 'motor.condition' || to !== 'model.conditions'),
    })
    expectNear(motion.path.probes.y1.at(-1), Math.sin(2.25 * Math.PI))
    expectNear(motion.path.energy.work.at(-1), ((Math.PI * 0.002 ** 2) / 6) * (3 * Math.PI) ** 2, 0.01)
  })
})

it('two bars snap under a sudden load above 77 % of the static limit, and not below', async () => {
  const graph = graphOf({
    mesh: ['mesh.lines', { points: '-1, 0, 0\n0, 0, 0.1\n1, 0, 0', lines: '1, 2\n2, 3' }],
    material: ['material.elastic', { young: 1, density: 0 }],
    bars: ['element.truss'],
    feet: ['condition.support', { where: 'z == 0' }],
    plane: ['condition.support', { fix: ['uy'] }],
    mass: ['condition.mass', { where: 'x == 0' }],
    force: ['load.point', { where: 'x == 0', force: [0, 0, -2.93199e-4] }],
    model: ['model.assemble'],
    w: ['probe.point', { at: [0, 0, 0.1], scale: -1 }],
    ...MODIFIED,
    motion: ['analysis.transient', { duration: 150 }],
  })
  const deepest = async (lambda) => largest((await solve(graph, { 'motion.lambda': lambda }))[0].path.probes.w)
  expect(await deepest(0.998)).toBeLessThan(0.1)
  expect(await deepest(1.002)).toBeGreaterThan(0.2)
})

describe('a channel whose pressure gradient is switched on', () => {
  const graph = graphOf({
    mesh: ['mesh.rectangle', { width: 1, height: 2, nx: 1, ny: 8 }],
    fluid: ['material.fluid', { viscosity: 1 }],
    flow: ['element.q9'],
    walls: ['condition.wall', { where: 'y == 0 or y == 2' }],
    drive: ['load.body', { force: [2, 0, 0] }],
    model: ['model.assemble'],
    u: ['probe.point', { name: 'u', at: [0.5, 1, 0], quantity: 'ux' }],
    F: ['probe.force', { where: 'y == 0 or y == 2', component: 'x' }],
    ...FOUR_SOLVERS,
    motion: ['analysis.transient', { duration: 0.5 }],
  })

  it('starts as the series says, with the inertia in its wall force', async () => {
    const shear =
      1 - [1, 3, 5, 7].reduce((sum, n) => sum + (8 / (n * Math.PI) ** 2) * Math.exp(-((n * Math.PI) ** 2) / 40), 0)
    for (const motion of await solve(graph)) {
      for (const [time, share] of [
        [0.1, 0.197746],
        [0.2, 0.370386],
        [0.5, 0.699455],
      ])
        expectNear(valueAt(motion, 'u', time), share)
      expectNear(valueAt(motion, 'F', 0.1), 4 * shear)
      expect(imbalanceOf(motion)).toBeLessThan(0.005)
    }
  })

  it('has a quarter of the error with half the step', async () => {
    const ends = []
    for (const steps of [20, 40, 80])
      ends.push((await solve(graph, { 'motion.step': 0.5 / steps, 'motion.lambda': 'sin(6*t)^2' }))[0].path.probes)
    const gap = (k, name) => Math.abs(largest(ends[k][name].map((value, i) => value - ends[k + 1][name][2 * i])))
    for (const name of ['u', 'F']) expectNear(gap(0, name) / gap(1, name), 4, 0.15)
  })
})

it.each([
  ['just after the ends of', (k) => 0.01 * k + 0.0004],
  ['in close pairs between', (k) => 0.01 * (k - (k % 2)) + 0.0004 * (k % 2)],
])('a stiff spring follows a table whose rows lie %s fixed steps', async (_, timeOf) => {
  const times = Array.from({ length: 60 }, (_, k) => k && timeOf(k))
  const table = times.map((t) => `${t}, ${Math.sin(t)}`).join('\n')
  const young = (1000 * OMEGA) ** 2
  const conditions = {
    force: ['load.point', { where: 'x == 1', force: [STATIC * young, 0, 0] }],
    history: ['load.history', { table }, { conditions: ['force'] }],
  }
  const [motion] = await solve(oscillator(conditions, { duration: 0.5, step: 0.01 }), { 'material.young': young })
  expect(missOf(motion, (t) => STATIC * Math.sin(t))).toBeLessThan(0.005)
})
