/* Flows that move structures. The cases named CSM, CFD and FSI are those of Turek and Hron (2006). */
import { describe, expect, it } from 'vitest'
import { errorOf, expectWithin, FOUR_SOLVERS, graphOf, last, run, solve } from '../support/analysis'
import { flag, forceProbes, tube } from '../support/coupled'
import { periodOf } from '../support/motions'

const ANM = { anm: ['solver.anm'], path: ['analysis.path'] }
const ALL_SOLVERS = { ...FOUR_SOLVERS, path: ['analysis.path'] }
const motion = (params, before = {}, wires = {}) => ({
  ...before,
  modified: ['solver.modified-newton', { tolerance: 1e-6 }],
  motion: ['analysis.transient', params, wires],
})

/** The middle and half the range of a probe, from a time on. */
function swingOf({ path: { time, probes } }, name, from, to = Infinity) {
  const values = probes[name].filter((_, k) => time[k] >= from && time[k] <= to)
  const [low, high] = [Math.min(...values), Math.max(...values)]
  return { mean: (low + high) / 2, amplitude: (high - low) / 2 }
}

describe('a tube on a spring', () => {
  it('has the forces and the Hopf point of a fixed one if the spring is very stiff', async () => {
    const hopf = { hopf: ['analysis.hopf', { lambda: 2.5 }] }
    const [[fixed], [stiff]] = [
      await solve(tube({}, hopf)),
      await solve(tube({ mount: ['condition.mount', { stiffness: 1e6, mass: 0.05 }] }, hopf)),
    ]
    for (const name of ['lambda', 'drag', 'lift']) expectWithin(last(stiff, name), last(fixed, name), 1e-4)
    expectWithin(stiff.events[0].omega, fixed.events[0].omega, 1e-4)
  })

  it('rests where a fixed one would feel k y, with every solver', async () => {
    const mounts = {
      along: ['condition.mount', { name: 'x', direction: [1, 0, 0], stiffness: 0.4 }],
      across: ['condition.mount', { stiffness: 0.05 }],
    }
    const runs = await solve(tube(mounts, ALL_SOLVERS, { centre: [0.2, 0.16], refinement: 2 }))
    const [x, y] = ['x', 'y'].map((name) => last(runs[0], name))
    for (const each of runs) expectWithin(last(each, 'y'), y, 1e-5)
    const [fixed] = await solve(tube({}, ANM, { centre: [0.2 + x, 0.16 + y], refinement: 2 }))
    expect(Math.min(x, Math.abs(y))).toBeGreaterThan(0.005)
    expectWithin(last(fixed, 'drag'), 0.4 * x, 1e-3)
    expectWithin(last(fixed, 'lift'), 0.05 * y, 5e-3)
  })

  it('begins to swing in time within 2 % of its Hopf point', async () => {
    const mount = { mount: ['condition.mount', { stiffness: 2, mass: 0.05 }] }
    const [onset] = await solve(tube(mount, { hopf: ['analysis.hopf', { lambda: 1.3 }] }))
    const [{ lambda, omega }] = onset.events
    const period = (2 * Math.PI) / omega
    const growthAt = async (share) => {
      const speed = share * lambda
      const kick = {
        kick: ['load.point', { where: 'near(0.25, 0.2, 0)', force: [0, 1e-3, 0] }],
        pulse: ['load.history', { factor: `sin(${omega}*t)*(t > 3 and t < 3 + ${period})` }, { conditions: ['kick'] }],
      }
      const graph = tube(
        { ...mount, ...kick },
        motion({ duration: 14, step: period / 50, lambda: `${speed}*min(t, 1)` }),
      )
      graph.connections = graph.connections.filter(
        ({ from, to }) => !(from === 'kick.condition' && to === 'model.conditions'),
      )
      const [swing] = await solve(graph)
      return swingOf(swing, 'y', 14 - 2 * period).amplitude / swingOf(swing, 'y', 8, 8 + 2 * period).amplitude
    }
    expect(await growthAt(0.98)).toBeLessThan(1)
    expect(await growthAt(1.02)).toBeGreaterThan(1)
  })

  it('ends where its mesh folds, and keeps what came before', async () => {
    const mount = { mount: ['condition.mount', { name: 'x', direction: [1, 0, 0], stiffness: 1e-3, mass: 0.01 }] }
    for (const after of [
      ANM,
      { newton: ['solver.newton'], path: ['analysis.path'] },
      motion({ duration: 20, tolerance: 1e-3 }),
    ]) {
      const [{ status, reason, path }] = (await run(tube(mount, after))).runs
      expect(status).toBe('not-converged')
      expect(reason).toMatch(/mesh of the fluid folds at \(.*Stiffen/)
      expect(path.probes.x.at(-1)).toBeGreaterThan(0.03)
    }
  })
})

describe('a cylinder in a round tank', () => {
  const [inner, outer] = [1, 3]
  const tank = (viscosity, mount, conditions, after) =>
    graphOf({
      mesh: [
        'mesh.surface',
        { x: '(1 + 0.05*u + 1.95*u^2)*cos(2*pi*v)', y: '(1 + 0.05*u + 1.95*u^2)*sin(2*pi*v)', z: 0, nu: 16, nv: 24 },
      ],
      fluid: ['material.fluid', { density: 2, viscosity }],
      flow: ['element.q9'],
      wall: ['condition.wall', { where: 'u1' }],
      mount: ['condition.mount', { where: 'u0', ...mount }],
      ...conditions,
      model: ['model.assemble'],
      ...forceProbes('u0'),
      ...after,
    })

  it('has the added mass of potential flow', async () => {
    const push = { push: ['load.point', { where: 'near(1, 0, 0)', force: [0, 1, 0] }] }
    const [start] = await solve(tank(1e-6, { stiffness: 0, mass: 1 }, push, motion({ duration: 0.1, step: 0.01 })))
    const added = (2 * Math.PI * inner ** 2 * (outer ** 2 + inner ** 2)) / (outer ** 2 - inner ** 2)
    expectWithin(0.1 ** 2 / 2 / last(start, 'y') - 1, added, 0.01)
    expectWithin(-last(start, 'lift'), added / (added + 1), 0.01)
  })

  it('is lifted by its buoyancy, and leaves the fluid at rest with its hydrostatic pressure', async () => {
    const probes = {
      p: ['probe.point', { name: 'p', at: [0, 2, 0], quantity: 'p' }],
      below: ['probe.point', { name: 'below', at: [0, -2, 0], quantity: 'p' }],
      u: ['probe.point', { name: 'u', at: [1.5, 1, 0], quantity: 'uy' }],
    }
    for (const each of await solve(
      tank(
        1,
        { stiffness: 100, mass: 2 },
        { weight: ['load.gravity', { acceleration: [0, -10, 0] }] },
        { ...probes, ...ALL_SOLVERS },
      ),
    )) {
      expectWithin(last(each, 'y'), (10 * (2 * Math.PI - 2)) / 100, 1e-4)
      expectWithin(last(each, 'below') - last(each, 'p'), 80, 1e-6)
      expect(Math.abs(last(each, 'u'))).toBeLessThan(1e-6)
    }
  })
})

describe('an elastic bed under a fluid', () => {
  /** The bed fills y < 0.2 of the unit square. */
  const bed = (conditions, after, { cells = 'y <= 0.2', young = 260, solid = {} } = {}) =>
    graphOf({
      mesh: ['mesh.rectangle', { width: 1, height: 1, nx: 6, ny: 10 }],
      fluid: ['material.fluid', { density: 1, viscosity: 0.5 }],
      flow: ['element.q9', { where: 'y >= 0.2' }],
      rubber: ['material.elastic', { young, poisson: 0.3, density: 1 }],
      solid: ['element.solid', { where: cells, plane: 'strain', ...solid }],
      ...conditions,
      model: ['model.assemble'],
      ux: ['probe.point', { name: 'ux', at: [0.5, 0.2, 0], quantity: 'ux' }],
      uy: ['probe.point', { name: 'uy', at: [0.5, 0.2, 0], quantity: 'uy' }],
      ...after,
    })
  const FLOOR = { floor: ['condition.wall', { where: 'bottom' }] }
  const lid = (speed) => ['condition.velocity', { where: 'top', velocity: [speed, 0, 0] }]

  it('is sheared by a Couette flow', async () => {
    const level = ['condition.support', { where: '(left or right) and y <= 0.2', fix: ['uy'] }]
    for (const each of await solve(
      bed(
        { ...FLOOR, level, lid: lid(0.08) },
        { root: ['probe.force', { name: 'root', where: 'bottom', component: 'x' }], ...ALL_SOLVERS },
      ),
    )) {
      expectWithin(last(each, 'ux'), (0.05 * 0.2) / 100, 1e-3)
      expectWithin(last(each, 'root'), 0.05, 1e-3)
    }
  })

  it('feels the whole viscous stress while it stretches', async () => {
    // In the flow (x, −y) the stress across y is −p − 2μ, and the outlet makes p = μ. Seven nodes stand for 11 / 18 of the width.
    const rate = 1e-4
    const conditions = {
      stretch: ['condition.displacement', { where: 'y <= 0.2', component: 'ux', value: rate, profile: 'x' }],
      level: ['condition.support', { where: 'y <= 0.2', fix: ['uy'] }],
      inflow: ['condition.velocity', { where: 'top or left', velocity: [`${rate}*x`, `${-rate}*(y - 0.2)`, 0] }],
      steady: ['load.history', { factor: 1 }, { conditions: ['inflow'] }],
    }
    const probes = forceProbes('y >= 0.2 and y < 0.3 and x > 0.2 and x < 0.8')
    const graph = bed(conditions, { ...probes, ...motion({ duration: 4, step: 0.1, lambda: 't' }) })
    graph.connections = graph.connections.filter(
      ({ from, to }) => !(from === 'inflow.condition' && to === 'model.conditions'),
    )
    expectWithin(last((await solve(graph))[0], 'lift'), (-3 * 0.5 * rate * 11) / 18, 0.01)
  })

  it('keeps the volume of a closed fluid, at rest and in motion', async () => {
    const closed = {
      walls: ['condition.wall', { where: 'left or right' }],
      lid: lid('16*x^2*(1 - x)^2'),
      press: ['load.edge', { where: 'bottom', force: [0, 1, 0] }],
    }
    const heights = Array.from({ length: 13 }, (_, k) => [
      `h${k}`,
      ['probe.point', { name: `h${k}`, at: [k / 12, 0.2, 0], quantity: 'uy' }],
    ])
    for (const after of [ALL_SOLVERS, motion({ duration: 2, step: 0.05, lambda: 'min(t, 1)' })]) {
      for (const each of await solve(bed(closed, { ...Object.fromEntries(heights), ...after }))) {
        const weighed = heights.map(([name], k) => (k % 2 ? 4 : 2) * last(each, name))
        expect(Math.abs(weighed.reduce((a, b) => a + b))).toBeLessThan(
          0.01 * weighed.reduce((a, b) => a + Math.abs(b), 0),
        )
      }
    }
  })

  it('bulges by what is pumped in, and then has no steady state', async () => {
    const filled = {
      walls: ['condition.wall', { where: 'left or right' }],
      pump: ['condition.velocity', { where: 'top', velocity: [0, '-0.06*x*(1 - x)', 0] }],
    }
    expect((await errorOf(bed(filled, ANM))).text).toMatch(/being filled/)
    const heights = Array.from({ length: 13 }, (_, k) => [
      `h${k}`,
      ['probe.point', { name: `h${k}`, at: [k / 12, 0.2, 0], quantity: 'uy' }],
    ])
    const [each] = await solve(
      bed(filled, { ...Object.fromEntries(heights), ...motion({ duration: 1, step: 0.05, lambda: 't' }) }),
    )
    expectWithin(
      heights.reduce((sum, [name], k) => sum + ((k % 2 ? 4 : 2) * last(each, name)) / 36, 0),
      -0.005,
      0.005,
    )
  })

  it('is refused by name if it cannot be coupled', async () => {
    const textOf = async (conditions, options) =>
      (await errorOf(bed({ ...FLOOR, lid: lid(1), ...conditions }, ANM, options))).text
    expect(await textOf({}, { solid: { thickness: 2 } })).toMatch(/Set thickness to 1/)
    expect(await textOf({}, { solid: { order: 'linear' } })).toMatch(/Set order to quadratic/)
    expect(await textOf({}, { cells: 'y <= 0.1' })).toMatch(/shares no node/)
    expect(await textOf({ floor: undefined })).toMatch(/"solid" has no supports/)
    expect(await textOf({ damping: ['condition.damping'] })).toMatch(/Damping is for a solid/)
    expect(await textOf({ spring: ['condition.spring', { where: 'right', stiffness: [1, 0, 0] }] })).toMatch(
      /is in the fluid/,
    )
  })

  it('shows where it touches without sharing nodes', async () => {
    const graph = graphOf({
      above: ['mesh.rectangle', { width: 1, height: 1, nx: 4, ny: 4 }],
      fluid: ['material.fluid'],
      flow: ['element.q9'],
      below: ['mesh.surface', { x: 'u', y: '-0.2*v', z: 0, nu: 3, nv: 1 }],
      rubber: ['material.elastic'],
      solid: ['element.solid'],
      model: ['model.assemble'],
    })
    expect((await errorOf(graph)).text).toMatch(/touch or overlap at \(0\.\d+, 0, 0\), but share no nodes/)
  })
})

describe('the flag of Turek and Hron', () => {
  const weight = { weight: ['load.gravity', { acceleration: [0, -2, 0] }] }

  it('sags as in CSM1', async () => {
    const [sag] = await solve(flag({ shear: 0.5e6, refinement: 2 }, ANM, weight))
    expectWithin(last(sag, 'ux'), -7.187e-3, 0.01)
    expectWithin(last(sag, 'uy'), -66.1e-3, 0.01)
  })

  it('swings as in CSM3', async () => {
    const [swing] = await solve(flag({ shear: 0.5e6, refinement: 2 }, motion({ duration: 10, step: 0.005 }), weight))
    const { mean, amplitude } = swingOf(swing, 'uy', 9)
    expectWithin(mean, -63.607e-3, 0.01)
    expectWithin(amplitude, 65.16e-3, 0.01)
    expectWithin(1 / periodOf(swing, 'uy', mean), 1.0995, 0.01)
  })

  it('has the forces of CFD1 if it is rigid', async () => {
    const [rigid] = await solve(flag({ speed: 0.2, refinement: 3 }, ANM))
    expectWithin(last(rigid, 'drag'), 14.29, 0.01)
    expectWithin(last(rigid, 'lift'), 1.119, 0.01)
  })

  it('bends as in FSI1, with every solver', async () => {
    const runs = await solve(flag({ speed: 0.2, shear: 0.5e6, refinement: 2 }, ALL_SOLVERS))
    for (const each of runs) {
      expectWithin(last(each, 'drag'), 14.295, 0.005)
      for (const [name, value] of Object.entries({ lift: 0.7638, uy: 0.821e-3, ux: 0.0227e-3 }))
        expectWithin(last(each, name), value, 0.02)
    }
  })

  it('flaps as in FSI3', { timeout: 1_800_000 }, async () => {
    const [flap] = await solve(
      flag(
        { speed: 2, shear: 2e6, refinement: 2 },
        motion({ duration: 4.5, step: 0.004, lambda: 'sin(pi/2*min(t, 1))^2' }),
      ),
    )
    const { mean, amplitude } = swingOf(flap, 'uy', 4)
    expect(Math.abs(mean - 1.48e-3)).toBeLessThan(0.05 * 34.38e-3)
    expectWithin(amplitude, 34.38e-3, 0.05)
    const from = flap.path.time.findIndex((time) => time > 3.5)
    const settled = { path: { time: flap.path.time.slice(from), probes: { uy: flap.path.probes.uy.slice(from) } } }
    expectWithin(1 / periodOf(settled, 'uy', mean), 5.3, 0.05)
  })
})
