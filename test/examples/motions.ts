// The references of the examples that move in time.
import { expect } from 'vitest'
import { spectrumOf } from '../../src/plot/spectrum'
import { extremesOf } from '../../src/plot/time-series'
import { expectWithin, last, run } from '../support/analysis'

/** The motion of a graph that solves with no warning. */
async function motionOf(graph) {
  const { outcome, messages, runs } = await run(graph)
  expect([outcome, messages.filter(({ level }) => level !== 'note')]).toEqual(['complete', []])
  return runs.find(({ kind }) => kind === 'transient')
}

/**
 * CalculiX 2.20, with 6 × 6 × 2 twenty-node bricks and steps of 0.25 ms, overshoots to 31.98 mm at 0.2025 s. Bricks
 * shear, so that roof snaps a little earlier. At rest, the table of Sze, Liu and Lo (2004) gives 28.88 mm for 3 kN.
 */
export async function dynamicSnap(graph) {
  const motion = await motionOf(graph)
  const { time, probes } = motion.path
  const [, peak] = extremesOf(probes.w)
  expectWithin(probes.w[peak], 31.98, 0.01)
  expectWithin(time[peak], 0.2025, 0.03)
  expectWithin(last(motion, 'w'), 28.88, 0.005)
}

/** A linear frame of 120 Timoshenko beams, whose first twelve modes were integrated by `lsim` of SciPy 1.17. */
export async function groundMotion(graph) {
  const { time, probes } = (await motionOf(graph)).path
  const expected = { roof: [-0.045785, 0.043749], floor: [-0.020873, 0.020196] }
  for (const [name, extremes] of Object.entries(expected))
    extremesOf(probes[name]).forEach((i, k) => expectWithin(probes[name][i], extremes[k], 0.005))
  expectWithin(time[extremesOf(probes.roof)[0]], 1.0075, 0.005)
}

/** Benchmark 2D-2 of Schäfer and Turek (1996). The example's mesh is coarse, so that it can be watched. */
export async function vortexStreet(graph) {
  const { time, probes } = (await motionOf(graph)).path
  const settled = time.findIndex((t) => t >= 4.5)
  const largest = (values) => values[extremesOf(values, settled)[1]]
  expect(Math.abs(0.1 * spectrumOf(time, probes.lift, 4.5).peak.frequency - 0.3)).toBeLessThan(0.005)
  expectWithin(largest(probes.drag), 3.23, 0.005)
  expectWithin(largest(probes.lift), 1, 0.05)
}
