import { expect, it } from 'vitest'
import { example, expectWithin, last, run, solve } from '../support/analysis'

const foldsOf = ({ events }) => events.filter(({ kind }) => kind === 'limit').map(({ lambda }) => lambda)

// The tip is from an independent rod program with 8 cubic elements and the same section constants.
it('puts the tip of the 45° bend of Bathe and Bolourchi in its place', async () => {
  const [bend] = await solve(example('rod-bend'))
  const tip = [100 * Math.SQRT1_2 + last(bend, 'u'), 100 * (1 - Math.SQRT1_2) + last(bend, 'v'), last(bend, 'w')]
  expect(Math.hypot(tip[0] - 47.15, tip[1] - 15.685, tip[2] - 53.475)).toBeLessThan(0.005)
})

// By elliptic integrals, at PL²/EI = 10.
it('bends a cantilever as the elastica does', async () => {
  const [cantilever] = await solve(example('rod-cantilever'))
  expect(Math.abs(1 + last(cantilever, 'u') - 0.445)).toBeLessThan(1e-4)
  expect(Math.abs(last(cantilever, 'w') - 0.81061)).toBeLessThan(1e-4)
})

it('rolls a rod up twice along the closed form, and warns when its tip meets its root', async () => {
  const { runs, messages } = await run(example('rod-roll-up'))
  const { lambda, probes } = runs[0].path
  expect(lambda.at(-1)).toBe(2)
  lambda.slice(1).forEach((turns, k) => {
    const [angle, u, w] = [2 * Math.PI * turns, probes.u[k + 1], probes.w[k + 1]]
    expect(Math.hypot(1 + u - Math.sin(angle) / angle, w - (1 - Math.cos(angle)) / angle)).toBeLessThan(1e-4)
    expectWithin(probes.turn[k + 1], angle, 1e-4)
  })
  expect(messages).toMatchObject([{ node: 'rod', text: expect.stringMatching(/passes through.*λ = (0\.99|1\b)/) }])
})

// With k = sin(slope / 2) and the elliptic integrals K and E, these are (2K/π)², 2E/K − 1 and k/K.
it.each([
  [20, 1.015397, 0.969731, 0.109707],
  [60, 1.15172, 0.74102, 0.296604],
  [90, 1.393204, 0.456947, 0.38138],
  [120, 1.884801, 0.12316, 0.401585],
  [160, 4.030086, -0.340319, 0.312302],
])('switches from the straight rod to the elastica with end slope %i°', async (slope, load, distance, rise) => {
  const [, branch] = await solve(example('elastica'), { 'path.branchTarget': slope, 'path.sides': 'positive' })
  expectWithin(last(branch, 'lambda'), load, 1e-3)
  expectWithin(1 + last(branch, 'u'), distance, 1e-3)
  expectWithin(Math.abs(last(branch, 'rise')), rise, 1e-3)
})

// Greenhill's closed form for wL³/EI, from the first zero of the Bessel function of order −1/3.
it('buckles a column under its own weight', async () => {
  const [straight] = await solve(example('heavy-column'))
  expectWithin(straight.events[0].lambda, 7.8373, 1e-4)
})

// The angles of Lazarus, Miller and Reis (2013) have three digits.
it('finds where the straight rod of Lazarus, Miller and Reis jumps into a loop, and is unstable after', async () => {
  const [writhing] = await solve(example('writhing-straight'))
  const { lambda, unstable } = writhing.path
  const [fold, ...others] = foldsOf(writhing)
  expectWithin(fold, 2040, 0.003)
  expect(others).toEqual([])
  expect(new Set(unstable.slice(0, lambda.indexOf(fold)))).toEqual(new Set([0]))
  expect(new Set(unstable.slice(lambda.indexOf(fold) + 1))).toEqual(new Set([1]))
  expect(lambda.at(-1)).toBe(1500)
})

it('finds where their curved rod jumps into waves, and into a loop', async () => {
  const [{ events, path }] = await solve(example('writhing-curved'), { 'curve.n': 28 })
  const endsStability = ({ lambda }) => path.unstable[path.lambda.indexOf(lambda) - 1] === 0
  const [waves, loop, ...others] = events.filter(endsStability).map(({ lambda }) => lambda)
  expectWithin(waves, 395, 0.003)
  expectWithin(loop, 2907, 0.003)
  expect(others).toEqual([])
})
