import { expect, it } from 'vitest'
import { spectrumOf } from '../../src/plot/spectrum'
import { example, run } from '../support/analysis'

/** A starting point solves with no warning. */
async function start(name) {
  const { outcome, messages, runs } = await run(example(`starts/${name}`))
  expect([outcome, messages.filter(({ level }) => level !== 'note')]).toEqual(['complete', []])
  return runs[0]
}
const last = ({ path }, probe) => path.probes[probe].at(-1)

it('the plate stretches by qL/Et, less what the clamp holds back', async () => {
  const ratio = last(await start('plate'), 'stretch') / ((100 * 400) / (210_000 * 5))
  expect(ratio).toBeLessThan(1)
  expect(ratio).toBeGreaterThan(0.99)
})

it('the cylinder buckles near the pressure of Donnell’s equation', async () => {
  const [E, t, R, L] = [210_000, 2, 250, 500]
  const D = (E * t ** 3) / (12 * 0.91)
  const pressures = [4, 5, 6, 7, 8].map((n) => {
    const [p, q] = [(Math.PI / L) ** 2, (n / R) ** 2]
    return (D * (p + q) ** 2 + E * t * (p / (R * (p + q))) ** 2) / (q * R)
  })
  const { modes } = await start('shell-buckling')
  expect(Math.abs((0.1 * modes[0].lambda) / Math.min(...pressures) - 1)).toBeLessThan(0.03)
})

it('the portal frame sags as slope-deflection says, with shear and shortening added', async () => {
  const [w, L, h, E] = [10, 8, 4, 210e6]
  const [I, A, web] = [(0.15 * 0.3 ** 3 - 0.1429 * 0.2786 ** 3) / 12, 0.15 * 0.3 - 0.1429 * 0.2786, 0.0071 * 0.3]
  const corner = (w * L ** 2) / (6 * (2 + h / L))
  const bending = ((5 * w * L ** 4) / 384 - (corner * L ** 2) / 8) / (E * I)
  const rest = (w * L ** 2) / (8 * (E / 2.6) * web) + (w * L * h) / (2 * E * A)
  // The columns' shear and the beam's shortening let the corners turn a little further.
  expect(Math.abs(last(await start('frame'), 'sag') / (bending + rest) - 1)).toBeLessThan(0.04)
})

it('the cable holds its load by its stretch', async () => {
  const sag = last(await start('cable'), 'sag')
  const length = Math.hypot(10, sag)
  const tension = 10 + 16_000 * (length / 10 - 1)
  expect((2 * tension * sag) / length / 5).toBeCloseTo(1, 2)
})

it('the cantilever swings at Euler’s frequency, and nearly twice as far as under a slow load', async () => {
  const { time, probes } = (await start('motion')).path
  const [EI, mass, L] = [(210_000 * 40 * 10 ** 3) / 12, 7.85e-9 * 400, 1000]
  const frequency = (1.8751 ** 2 * Math.sqrt(EI / mass)) / (2 * Math.PI * L ** 2)
  expect(spectrumOf(time, probes.w, 0).peak.frequency / frequency).toBeCloseTo(1, 2)
  // The first mode carries 97 % of the deflection, and loses 6 % of its swing in half a period.
  expect(Math.max(...probes.w) / ((50 * L ** 3) / (3 * EI))).toBeCloseTo(1 + 0.97 * Math.exp(-0.02 * Math.PI), 1)
})

it('the cylinder has the drag of Schäfer and Turek (1996)', async () => {
  expect(last(await start('flow'), 'drag') / (0.5 * 0.2 ** 2 * 0.1) / 5.5795).toBeCloseTo(1, 2)
})
