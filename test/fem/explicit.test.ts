import { describe, expect, it } from 'vitest'
import { ALL, errorOf, FOUR_SOLVERS, graphOf, run, solve } from '../support/analysis'
import { cantilever, imbalanceOf, largest, line, oscillator, periodOf, valueAt } from '../support/motions'

const expectNear = (actual, expected, share = 0.005) =>
  expect(Math.abs(actual / expected - 1), `${actual}`).toBeLessThan(share)

const EXPLICIT = { solver: null, central: ['integrator.central-difference'], classic: ['integrator.runge-kutta'] }
const OMEGA = 2 * Math.PI
const pull = ['load.point', { where: 'x == 1', force: [1e-3 * OMEGA ** 2, 0, 0] }]
const missOf = ({ path }, exact) => Math.abs(largest(path.time.map((t, k) => exact(t) - path.probes.u[k])))

describe('an explicit integrator', () => {
  const graph = oscillator({ pull }, { duration: 1 }, { before: EXPLICIT })
  const exact = (t) => 1e-3 * (1 - Math.cos(OMEGA * t))

  it('needs no solver, and chooses its steps for accuracy too', async () => {
    for (const motion of await solve(graph)) {
      expect(missOf(motion, exact)).toBeLessThan(1e-5)
      expect(motion).toMatchObject({ solver: null, cost: { factorizations: 0 } })
    }
  })

  it('has its order', async () => {
    const [long, short] = [await solve(graph, { 'motion.step': 0.04 }), await solve(graph, { 'motion.step': 0.02 })]
    ;[4, 16].forEach((factor, k) => expectNear(missOf(long[k], exact) / missOf(short[k], exact), factor, 0.1))
  })

  it('refuses a step beyond 2 / ω, and names the limit', async () => {
    const { messages, runs } = await run(graph, { 'motion.step': 0.33 })
    expect(runs.map(({ status }) => status)).toEqual(['not-converged', 'converged'])
    expect(messages.find(({ level }) => level === 'error')).toMatchObject({
      node: 'central',
      text: expect.stringMatching(/stable only up to 0\.318/),
    })
  })

  it('follows a driven support and damping', async () => {
    const conditions = {
      root: null,
      drive: ['condition.displacement', { where: 'x == 0', component: 'ux', value: 1e-3 }],
      damping: ['condition.damping', { stiffness: 0.2 / OMEGA }],
    }
    const damped = OMEGA * Math.sqrt(0.99)
    for (const motion of await solve(oscillator(conditions, { duration: 2, lambda: 't' }, { before: EXPLICIT })))
      expect(
        missOf(motion, (t) => 1e-3 * (t - (Math.exp(-0.1 * OMEGA * t) * Math.sin(damped * t)) / damped)),
      ).toBeLessThan(2e-6)
  })

  it.each(['dkt', 'shell', 'solid', 'rod'])('carries a wave along a bar of %s', async (kind) => {
    const launch = ['condition.initial-velocity', { velocity: ['1e-3 * sin(pi*x/2)', 0, 0] }]
    const after = {
      w: ['probe.point', { at: [1, 0, 0], quantity: 'ux' }],
      ...EXPLICIT,
      classic: null,
      motion: ['analysis.transient', { duration: 0.025 }],
    }
    const [motion] = await solve(cantilever(kind, { launch }, after))
    expectNear(periodOf(motion, 'w'), 4 / Math.sqrt(12e4))
    expect(imbalanceOf(motion)).toBeLessThan(0.01)
  })

  it('swings a rod with a hinge through a large angle, as an implicit one does', async () => {
    const runs = await solve(
      graphOf({
        mesh: line(2),
        material: ['material.elastic', { young: 500, density: 1 }],
        rod: ['element.rod', { radius: 0.1, cellsPerMember: 1 }],
        clamp: ['condition.support', { where: 'x == 0', fix: ALL }],
        hinge: ['condition.hinge', { where: 'x == 0.5', axis: [0, 1, 0] }],
        weight: ['load.gravity', { acceleration: [0, 0, -9.81] }],
        model: ['model.assemble', { refine: 1 }],
        w: ['probe.point', { at: [1, 0, 0], quantity: 'ux' }],
        newton: ['solver.newton'],
        alpha: ['integrator.generalized-alpha'],
        ...EXPLICIT,
        motion: ['analysis.transient', { duration: 0.4, tolerance: 1e-3 }],
      }),
    )
    expect(runs[0].path.probes.w.at(-1)).toBeLessThan(-0.3)
    for (const motion of runs.slice(1)) expectNear(motion.path.probes.w.at(-1), runs[0].path.probes.w.at(-1), 0.02)
  })

  it('refuses a rod that cannot stretch', async () => {
    const graph = cantilever('segments', { weight: ['load.gravity'] }, { ...EXPLICIT, motion: ['analysis.transient'] })
    expect(await errorOf(graph)).toMatchObject({
      node: 'central',
      text: expect.stringMatching(/"part" cannot stretch/),
    })
  })
})

describe('typed equations in time', () => {
  const typed = (params, analysis, others) =>
    graphOf({ model: ['model.equations', params], ...others, motion: ['analysis.transient', analysis] })

  it('swing a pendulum with the period of its elliptic integral, by every solver and integrator', async () => {
    const params = { equations: "u'' + sin(u) = 0", start: 'pi/2' }
    const implicit = await solve(typed(params, { duration: 16 }, FOUR_SOLVERS))
    for (const motion of [...implicit, ...(await solve(typed(params, { duration: 16 }, EXPLICIT)))])
      expectNear(periodOf(motion, 'u'), 4 * 1.854075)
  })

  it('find the limit cycle of van der Pol, in first order', async () => {
    const params = { unknowns: 'u, v', equations: 'u_t = v\nv_t = (1 - u^2)*v - u', start: '2.00862, 0' }
    const others = { newton: ['solver.newton'], bdf: ['integrator.bdf2'], classic: ['integrator.runge-kutta'] }
    for (const motion of await solve(typed(params, { duration: 20 }, others)))
      expectNear(periodOf(motion, 'u'), 6.66329)
  })

  it('take the time, λ, a starting rate and an unknown without a derivative', async () => {
    const params = { unknowns: 'u, f', equations: "u'' = f\nf = lambda - u + t", rates: '2, 0' }
    const [motion] = await solve(typed(params, { duration: 3, lambda: 3 }, { newton: ['solver.newton'] }))
    expectNear(valueAt(motion, 'u', 2), 5 - 3 * Math.cos(2) + Math.sin(2))
  })

  it('have a path on which the derivatives are zero', async () => {
    const [path] = await solve(
      graphOf({
        model: ['model.equations', { equations: "u'' + u' + 4*u = lambda" }],
        anm: ['solver.anm'],
        path: ['analysis.path'],
      }),
    )
    expectNear(path.path.probes.u.at(-1), 0.25, 1e-9)
  })
})
