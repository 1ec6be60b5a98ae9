// The references of the examples with discrete rods.
import { expect } from 'vitest'
import { expectWithin, last, run, solve } from '../support/analysis'
import { valueAt } from '../support/motions'

/**
 * On a ring with R = EI = ρA = 1, a twisting moment M couples the two modes of two waves, whose ω² are 36/5 and 12. They
 * grow at the rate σ with (s + 36/5) (s + 12) = 144 M² / 5 and s = σ² + c σ, for the damping c. That starts at M = √3.
 */
async function michellRing(graph) {
  const { outcome, messages, runs } = await run(graph)
  expect([outcome, messages.filter(({ level }) => level !== 'note')]).toEqual(['complete', []])
  // A figure of 8 has turned a whole turn of its twist into writhe, or more.
  expect(Math.abs(last(runs[0], 'torque'))).toBeLessThan(14 / (2 * Math.PI) - 1)

  const s = -9.6 + Math.sqrt(2.4 ** 2 + 28.8 * (14 / (2 * Math.PI)) ** 2)
  const [fine] = await solve(graph, {
    'ring.n': 150,
    'rod.radius': 0.01,
    'material.density': '1/(pi*0.01^2)',
    'motion.duration': 6,
  })
  const [a, b, c] = [4, 5, 6].map((time) => valueAt(fine, 'rise', time))
  expectWithin(Math.log((c - b) / (b - a)), Math.sqrt(s + 0.25) - 0.5, 0.02)
}

async function sagFree(graph) {
  const [fitted, plain] = await solve(graph)
  expect(Math.abs(last(fitted, 'tip'))).toBeLessThan(1e-6)
  expect(last(plain, 'tip')).toBeLessThan(-0.04)
}

export const DISCRETE_RODS = { 'michell-ring': michellRing, 'sag-free': sagFree }
