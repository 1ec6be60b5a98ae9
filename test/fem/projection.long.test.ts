import { describe, expect, it } from 'vitest'
import { errorOf, expectWithin, graphOf, last, solve } from '../support/analysis'
import { clamp, direct, probe } from '../support/discrete-rods'
import { cantilever, imbalanceOf, largest, MODIFIED, periodOf, valueAt } from '../support/motions'

const PROJECTION = { projection: ['integrator.projection'] }
const IMPLICIT = { ...MODIFIED, alpha: ['integrator.generalized-alpha'] }
const EXPLICIT = { central: ['integrator.central-difference'] }

describe('the Wilberforce pendulum', () => {
  const [RADIUS, HEIGHT, TURNS, ALPHA, BETA, MASS] = [0.02, 0.3, 6, 1e-3, 0.6e-3, 0.5]
  // The wire of a helix under an axial force and torque has a uniform bending and twisting moment (Love, section 271).
  const wire = Math.hypot(2 * Math.PI * RADIUS * TURNS, HEIGHT)
  const [sine, cosine] = [HEIGHT / wire, (2 * Math.PI * RADIUS * TURNS) / wire]
  const sinking = wire * RADIUS ** 2 * (cosine ** 2 / BETA + sine ** 2 / ALPHA)
  const turning = wire * (sine ** 2 / BETA + cosine ** 2 / ALPHA)
  const coupling = (wire * RADIUS * sine * cosine * (1 / BETA - 1 / ALPHA)) / Math.sqrt(sinking * turning)
  const inertia = (MASS * sinking) / turning
  const omegas = [1, -1].map((sign) => 1 / Math.sqrt(MASS * sinking * (1 + sign * coupling)))

  const BOB = [0, 0, -HEIGHT]
  const pendulum = (cells, after, conditions = {}) =>
    graphOf({
      mesh: [
        'mesh.curve',
        { x: `${RADIUS}*cos(${2 * TURNS}*pi*s)`, y: `${RADIUS}*sin(${2 * TURNS}*pi*s)`, z: `-${HEIGHT}*s`, n: cells },
      ],
      material: ['material.elastic', { density: 0 }],
      rod: direct(ALPHA, BETA, { inextensible: true }),
      root: clamp('start'),
      body: ['condition.rigid', { where: 'end', at: BOB }],
      bob: ['condition.mass', { where: `near(${BOB})`, mass: MASS, inertia: [inertia, inertia, inertia] }],
      guide: ['condition.support', { where: `near(${BOB})`, fix: ['ux', 'uy', 'rx', 'ry'] }],
      ...conditions,
      model: ['model.assemble'],
      ...after,
    })

  it('has the two frequencies of the closed form', async () => {
    const [{ modes }] = await solve(pendulum(360, { modes: ['analysis.vibration', { count: 2 }] }))
    modes.forEach(({ frequency }, k) => expectWithin(2 * Math.PI * frequency, omegas[k], 0.01))
  })

  it.each([
    ['fast projection', PROJECTION],
    ['generalised-α', IMPLICIT],
  ])('passes all its energy from bounce to spin, by %s', async (_, integrator) => {
    const [transfer, speed] = [Math.PI / (omegas[1] - omegas[0]), 1e-4]
    const kick = ['condition.initial-velocity', { where: `near(${BOB})`, velocity: [0, 0, speed] }]
    const analysis = ['analysis.transient', { duration: 1.2 * transfer, step: 0.08 / omegas[0] }]
    const probes = { w: probe('uz', BOB), spin: probe('rz', BOB) }
    const [{ path }] = await solve(pendulum(360, { ...probes, ...integrator, analysis }, { kick }))
    const [slow, fast] = omegas.map((omega) => path.time.map((t) => (speed * Math.sin(omega * t)) / (2 * omega)))
    const spin = slow.map((each, k) => Math.sqrt(MASS / inertia) * (fast[k] - each))
    const peakOf = (values) => [Math.abs(largest(values)), path.time[values.indexOf(largest(values))]]
    peakOf(path.probes.rz).forEach((value, k) => expectWithin(value, peakOf(spin)[k], 0.01))
    // The bob then hardly bounces.
    const near = path.probes.uz.filter((_, k) => Math.abs(path.time[k] / transfer - 1) < 0.1)
    expect(Math.abs(largest(near))).toBeLessThan(0.2 * Math.abs(largest(path.probes.uz)))
  })
})

describe.each([
  ['element.rod', [IMPLICIT, EXPLICIT, PROJECTION]],
  ['element.segment-rod', [IMPLICIT, PROJECTION]],
  ['element.discrete-rod', [IMPLICIT, EXPLICIT, PROJECTION]],
])('a rigid body on %s', (type, integrators) => {
  const attached = (conditions, after, density = 1e-3) =>
    graphOf({
      mesh: ['mesh.curve', { n: 2 }],
      material: ['material.elastic', { density }],
      rod: [type, { section: 'direct', radius: 1, stretching: [100, 100, 100], bending: [30, 30, 2] }],
      ...conditions,
      model: ['model.assemble'],
      ...after,
    })

  it('swings in torsion, and as a compound pendulum under gravity', async () => {
    // Its centre hangs 0.5 below the rod's axis: ω² = (β / L + m g d) / (I + m d²).
    const conditions = {
      root: clamp('start'),
      bearing: ['condition.support', { where: 'end', fix: ['uy', 'uz'] }],
      body: ['condition.rigid', { where: 'end', at: [1, 0, -0.5] }],
      mass: ['condition.mass', { where: 'z < 0', mass: 2, inertia: [1.5, 1, 1] }],
      weight: ['load.gravity', { acceleration: [0, 0, -1], scaled: false }],
      kick: ['condition.initial-velocity', { where: 'z < 0', velocity: [0, 1e-3, 0] }],
    }
    const period = 2 * Math.PI * Math.sqrt((1.5 + 2 * 0.25) / (2 + 2 * 0.5))
    const [{ modes }] = await solve(attached(conditions, { modes: ['analysis.vibration', { count: 1 }] }))
    expectWithin(1 / modes[0].frequency, period, 0.002)
    for (const integrator of integrators) {
      const after = {
        v: probe('uy', [1, 0, -0.5]),
        ...integrator,
        motion: ['analysis.transient', { duration: 2.1 * period }],
      }
      const [motion] = await solve(attached(conditions, after, 0.01))
      expectWithin(periodOf(motion, 'uy'), period, 0.005)
    }
  })
})

describe('fast projection', () => {
  it('makes a free top precess as Euler’s equations say', async () => {
    // The axis of a symmetric top circles its angular momentum L at the rate |L| / I₁.
    const [spin, inertia] = [
      [3, 0, 1],
      [2, 1.5, 1.5],
    ]
    const momentum = Math.hypot(6, 1.5)
    const half = (Math.PI * 1.5) / momentum
    const runs = await solve(
      graphOf({
        mesh: ['mesh.curve', { n: 2 }],
        material: ['material.elastic', { density: 0 }],
        rod: direct(1, 1, { stretching: [100, 100, 100] }),
        body: ['condition.mass', { where: 'start', inertia }],
        kick: ['condition.initial-velocity', { spin }],
        model: ['model.assemble'],
        w: probe('uz', [1, 0, 0]),
        ...IMPLICIT,
        ...PROJECTION,
        motion: ['analysis.transient', { duration: half, tolerance: 1e-6 }],
      }),
    )
    for (const motion of runs) expectWithin(last(motion, 'uz'), (2 * 6 * 1.5) / momentum ** 2, 0.005)
  })

  it('swings an inextensible rope from a pin as an implicit method does, and keeps its length and energy', async () => {
    const [implicit, projected] = await solve(
      graphOf({
        mesh: ['mesh.curve', { n: 12 }],
        material: ['material.elastic', { young: 1e8, density: 1000 }],
        rod: ['element.discrete-rod', { radius: 0.005, inextensible: true }],
        pin: ['condition.support', { where: 'start', fix: ['ux', 'uy', 'uz'] }],
        weight: ['load.gravity', { acceleration: [0, 0, -9.81] }],
        model: ['model.assemble'],
        u: probe('ux', [1, 0, 0]),
        w: probe('uz', [1, 0, 0]),
        pull: probe('axialForce', [0.1, 0, 0]),
        ...IMPLICIT,
        ...PROJECTION,
        motion: ['analysis.transient', { duration: 0.8 }],
      }),
    )
    for (const name of ['ux', 'uz']) expect(Math.abs(last(projected, name) - last(implicit, name))).toBeLessThan(0.005)
    expectWithin(valueAt(projected, 'axialForce', 0.5), valueAt(implicit, 'axialForce', 0.5), 0.02)
    expect(imbalanceOf(projected)).toBeLessThan(0.002)
  })

  it('twists a rod at once from a driven end, with no waves', async () => {
    const [motion] = await solve(
      graphOf({
        mesh: ['mesh.curve', { n: 8 }],
        material: ['material.elastic', { density: 1 }],
        rod: direct(1, 0.5, { radius: 1, inextensible: true }),
        root: clamp('start'),
        turn: ['condition.displacement', { where: 'end', component: 'rx', value: 180 / Math.PI }],
        damping: ['condition.damping', { stiffness: 1e-5 }],
        model: ['model.assemble'],
        torque: probe('torque', [0, 0, 0]),
        ...PROJECTION,
        motion: ['analysis.transient', { duration: 0.1, lambda: 'sin(20*t)' }],
      }),
    )
    motion.path.time.forEach((t, k) => expect(motion.path.probes.torque[k]).toBeCloseTo(0.5 * Math.sin(20 * t), 3))
  })

  it.each(['segments', 'dkt'])('follows a cantilever of %s', async (kind) => {
    const push = ['load.gravity', { acceleration: [0, 0, -0.01] }]
    const runs = await solve(
      cantilever(kind, { push }, { ...IMPLICIT, ...PROJECTION, motion: ['analysis.transient', { duration: 0.15 }] }),
    )
    expectWithin(last(runs[1], 'w'), last(runs[0], 'w'), 0.01)
  })

  it('refuses a flow', async () => {
    const graph = graphOf({
      mesh: ['mesh.rectangle', { nx: 2, ny: 2 }],
      fluid: ['material.fluid'],
      part: ['element.q9'],
      floor: ['condition.wall', { where: 'y == 0' }],
      inflow: ['condition.velocity', { where: 'x == 0', velocity: ['y', 0, 0] }],
      model: ['model.assemble'],
      ...PROJECTION,
      motion: ['analysis.transient'],
    })
    expect(await errorOf(graph)).toMatchObject({
      node: 'projection',
      text: expect.stringMatching(/pressure of a flow/),
    })
  })
})
