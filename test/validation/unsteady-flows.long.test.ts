import { describe, expect, it } from 'vitest'
import { expectWithin, graphOf, last, solve } from '../support/analysis'
import { MODIFIED, periodOf, risings } from '../support/motions'

const flow = (mesh, viscosity, conditions, rest) =>
  graphOf({
    mesh: ['mesh.channel', mesh],
    fluid: ['material.fluid', { viscosity }],
    flow: ['element.q9'],
    ...conditions,
    model: ['model.assemble'],
    cd: ['probe.force', { name: 'cd', where: 'obstacle', component: 'x', scale: 20 }],
    cl: ['probe.force', { name: 'cl', where: 'obstacle', component: 'y', scale: 20 }],
    ...rest,
  })

/** The largest value between two times, with the time at which it is reached. */
const peakOf = ({ path: { time, probes } }, name, from, to = Infinity) =>
  time
    .map((t, k) => ({ time: t, value: probes[name][k] }))
    .filter(({ time }) => time >= from && time <= to)
    .reduce((best, each) => (each.value > best.value ? each : best))

describe('the cylinder of Schäfer and Turek (1996)', () => {
  const benchmark = (analysis) =>
    flow(
      { refinement: 3 },
      1e-3,
      {
        inlet: ['condition.velocity', { where: 'inlet', velocity: ['6*y*(0.41 - y)/0.41^2', 0, 0] }],
        wall: ['condition.wall', { where: 'sides or obstacle' }],
      },
      {
        front: ['probe.point', { name: 'front', at: [0.15, 0.2, 0], quantity: 'p' }],
        back: ['probe.point', { name: 'back', at: [0.25, 0.2, 0], quantity: 'p' }],
        ...MODIFIED,
        motion: ['analysis.transient', analysis],
      },
    )

  it('sheds vortices within the ranges of 2D-2', async () => {
    const [motion] = await solve(benchmark({ duration: 6.5, tolerance: 5e-4, lambda: 'sin(pi*min(t, 0.5))^2' }))
    const [before, after] = risings(motion, 'cl').slice(-2)
    expect(Math.abs(0.1 / (after - before) - 0.3)).toBeLessThan(0.005)
    expect(Math.abs(peakOf(motion, 'cd', 6).value - 3.23)).toBeLessThan(0.01)
    expect(Math.abs(peakOf(motion, 'cl', 6).value - 1)).toBeLessThan(0.01)
  })

  it('has the peaks of 2D-3 that John (2004) found', async () => {
    const [motion] = await solve(benchmark({ duration: 8, lambda: 'sin(pi*t/8)' }))
    const [drag, lift] = ['cd', 'cl'].map((name) => peakOf(motion, name, 0))
    expectWithin(drag.value, 2.95092, 0.005)
    expectWithin(drag.time, 3.936, 0.005)
    expectWithin(lift.value, 0.47795, 0.03)
    expectWithin(lift.time, 5.693, 0.005)
    expectWithin(last(motion, 'front') - last(motion, 'back'), -0.1116, 0.02)
  })
})

it('a wake oscillates at the frequency of its Hopf point, fading just below that point and growing just above', async () => {
  const mesh = { length: 20, height: 10, centre: [5, 5], size: 1, refinement: 1 }
  const conditions = {
    wall: ['condition.wall', { where: 'obstacle' }],
    stream: ['condition.velocity', { where: 'inlet or sides', velocity: [1, 0, 0] }],
  }
  const hopf = ['analysis.hopf', { lambda: 40 }]
  const [{ events }] = await solve(flow(mesh, 1, conditions, { ...MODIFIED, hopf }))
  const [{ lambda, omega }] = events
  for (const share of [0.98, 1.02]) {
    const motion = ['analysis.transient', { duration: 2, lambda: share * lambda, amplitude: 0.1 }, { from: ['hopf'] }]
    const [, wake] = await solve(flow(mesh, 1, conditions, { ...MODIFIED, hopf, motion }))
    // The Strouhal number hardly changes, so the frequency follows the stream's velocity.
    expectWithin((2 * Math.PI) / periodOf(wake, 'cl'), share * omega, 0.005)
    const [early, late] = [0.5, 1.7].map((from) => peakOf(wake, 'cl', from, from + 0.3).value)
    expect(late > early).toBe(share > 1)
  }
})
