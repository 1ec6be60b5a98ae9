// The references of the examples of docs/smooth-rods.md. All were computed without Equipath.
import { expect } from 'vitest'
import { expectWithin, run } from '../support/analysis'
import { ends, gap, valueAt } from '../support/smooth-rods'

/** The runs of a graph that solves with no warning. */
async function runsOf(graph) {
  const { outcome, messages, runs } = await run(graph)
  expect([outcome, messages.filter(({ level }) => level !== 'note')]).toEqual(['complete', []])
  return runs
}

/** Beretta's equations, collocated at degree 32 with Runge–Kutta steps of 0.0005. */
async function spectralPulse(graph) {
  const motion = (await runsOf(graph)).at(-1)
  const { probes, energy } = motion.path
  expectWithin(valueAt(motion, probes.middle, 1.1), -0.1811, 0.003)
  expectWithin(energy.strain.at(-1) + energy.kinetic.at(-1), 0.2443, 0.001)
}

/** The equilibrium of Kirchhoff's equations, by shooting. */
async function clothoid(graph) {
  const [motion] = await runsOf(graph)
  expect(gap(ends(motion, ['ux', 'uy', 'uz']), [0.185084, -0.169388, 1 - 0.429827])).toBeLessThan(2e-3)
}

/** The first figure of Fonseca and de Aguiar, whose printed solution (0.307, 2.510) misses its target by 0.009. */
async function shooting(graph) {
  const runs = await runsOf(graph)
  const { r, z } = runs[0].path.probes
  expect(gap([r[0], z[0]], [0.807965, 0.45138])).toBeLessThan(1e-6)
  const expected = [
    [0.295174, 2.508057],
    [2.510298, 0.680866],
  ]
  expect(runs).toHaveLength(2)
  runs.forEach((each, k) => expect(gap(ends(each, ['tilt', 'moment']), expected[k])).toBeLessThan(1e-6))
}

/** The deflections are a sum of Timoshenko modes. The shortening and the twist are those of a rod of 400 edges. */
async function shakenBeam(graph) {
  const added = ['rx', 'ry'].map((id) => ({
    id,
    type: 'probe.point',
    params: { name: id, at: [0, 0, 1], quantity: id },
  }))
  const [motion] = await runsOf({
    ...graph,
    nodes: [...graph.nodes, ...added],
    connections: [...graph.connections, ...added.map(({ id }) => ({ from: `${id}.probe`, to: 'motion.probes' }))],
  })
  const expected = [
    [0.01, 0.5013e-3, 0.435e-3, -0.77e-6, 5.5e-6],
    [0.03, -0.4554e-3, 0.518e-3, -1.56e-6, -18.4e-6],
    [0.06, -0.6688e-3, 0.5567e-3, -3.24e-6, -42.3e-6],
  ]
  for (const [time, ...values] of expected) {
    const [ux, uy, uz, rx, ry, rz] = ['ux', 'uy', 'uz', 'rx', 'ry', 'rz'].map((name) =>
      valueAt(motion, motion.path.probes[name], time),
    )
    // The reference's twist is the y component of axis 1, to second order in the rotation vector.
    const found = [ux, uy, uz, rz + (rx * ry) / 2]
    ;[5e-6, 5e-6, 1e-7, 1e-6].forEach((most, k) => expect(Math.abs(found[k] - values[k])).toBeLessThan(most))
  }
}

export const SMOOTH_RODS = { clothoid, 'shaken-beam': shakenBeam, shooting, 'spectral-pulse': spectralPulse }
