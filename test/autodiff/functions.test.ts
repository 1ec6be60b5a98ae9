import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { Algebra } from '../../src/autodiff/algebra'
import { Recipe } from '../../src/autodiff/recipe'
import { TapedTerm } from '../../src/fem/assembly/taped-term'
import { parseFormula } from '../../src/formula/parse'
import { Taylor } from '../../src/formula/taylor'
import { randomVector } from '../support/random'

const ORDER = 20

/**
 * Elements of one unknown, whose force is f or, for an energy, f′. For each point the function returns the force's
 * Taylor coefficients there, of which the first order is the tangent, and its geometric stiffness.
 */
function expansionOf(f, { energy = false } = {}) {
  const tape = new Algebra()
  const result = f(tape, tape.unknown(1)[0])
  const recipe = new Recipe({ tape, forces: energy ? tape.gradient(result) : [result], symmetric: true })
  return (...points) => {
    const term = new TapedTerm(recipe, Int32Array.from(points.keys()), () => [])
    const at = Float64Array.from([...points, 0, 0])
    const [along, none] = [at.map(() => 1), at.map(() => 0)]
    const found = points.map(() => ({ series: [], geometric: 0 }))
    const record = (add) => {
      const forces = new Float64Array(points.length)
      add(forces)
      forces.forEach((force, i) => found[i].series.push(force))
    }
    record((forces) => term.addForces(at, forces))
    term.eachTangent(at, (i, [entry]) => found[i].series.push(entry))
    term.eachGeometricStiffness(at, along, (i, [entry]) => (found[i].geometric = entry))
    const push = term.expand(at, ORDER)
    for (let k = 1; k < ORDER; k++) record((forces) => push(k === 1 ? along : none, forces))
    return found
  }
}

const number = (tape, value) => tape.product(tape.one, tape.one, value)
const factorial = (k) => (k ? k * factorial(k - 1) : 1)
const binomial = (p, k) => (k ? (binomial(p, k - 1) * (p - k + 1)) / k : 1)
const ofPower = (p) => (x, k) => binomial(p, k) * x ** (p - k)
const between = (min, max) => fc.integer({ min: 0, max: 1e6 }).map((k) => min + ((max - min) * k) / 1e6)
const POSITIVE = between(-6, 6).map(Math.exp)
const EITHER_SIGN = fc.oneof(
  POSITIVE,
  POSITIVE.map((x) => -x),
)

function expectClose(actual, expected, share = 1e-11) {
  expect(Math.abs(actual - expected), `${actual} against ${expected}`).toBeLessThanOrEqual(share * Math.abs(expected))
}

describe.each([
  ['exp x', (tape, x) => tape.exp(x), between(-30, 30), (x, k) => Math.exp(x) / factorial(k)],
  ['log x', (tape, x) => tape.log(x), POSITIVE, (x, k) => (k ? -((-x) ** -k) / k : Math.log(x))],
  ['3 / x', (tape, x) => tape.quotient(number(tape, 3), x), EITHER_SIGN, (x, k) => 3 * ofPower(-1)(x, k)],
  [
    '2^x',
    (tape, x) => tape.raise(number(tape, 2), x),
    between(-30, 30),
    (x, k) => (2 ** x * Math.LN2 ** k) / factorial(k),
  ],
  ...[-5, -1, 0, 1, 2, 7].map((p) => [`x^${p}`, (tape, x) => tape.power(x, p), EITHER_SIGN, ofPower(p)]),
  ...[-2 / 3, 0.2, 1.5].map((p) => [`x^${p}`, (tape, x) => tape.power(x, p), POSITIVE, ofPower(p)]),
])('%s', (_, f, domain, coefficient) => {
  it.each([false, true])('has the series of the closed form (as an energy: %s)', (energy) => {
    const expand = expansionOf(f, { energy })
    const expected = energy ? (x, k) => (k + 1) * coefficient(x, k + 1) : coefficient
    const property = fc.property(fc.array(domain, { minLength: 1, maxLength: 11 }), (points) =>
      expand(...points).forEach(({ series, geometric }, i) => {
        series.forEach((value, k) => expectClose(value, expected(points[i], k)))
        expectClose(geometric, 2 * expected(points[i], 2))
      }),
    )
    fc.assert(property, { seed: 3, numRuns: 10 })
  })
})

it('has a whole power at zero', () => {
  const [{ series }] = expansionOf((tape, x) => tape.power(x, 5))(0)
  expect(series).toEqual(series.map((_, k) => Number(k === 5)))
})

const NOT_POSITIVE = fc.oneof(
  fc.constantFrom(0, -0, NaN),
  POSITIVE.map((x) => -x),
)
const ZERO = fc.constantFrom(0, -0)

describe.each([
  ['log x', (tape, x) => tape.log(x), NOT_POSITIVE],
  ['exp(log x)', (tape, x) => tape.exp(tape.log(x)), NOT_POSITIVE],
  ['x^(-2/3)', (tape, x) => tape.power(x, -2 / 3), NOT_POSITIVE],
  ['x^2.5', (tape, x) => tape.power(x, 2.5), NOT_POSITIVE],
  ['x^x', (tape, x) => tape.raise(x, x), NOT_POSITIVE],
  ['x / x', (tape, x) => tape.quotient(x, x), ZERO],
  ['exp(-1 / x)', (tape, x) => tape.exp(tape.quotient(number(tape, -1), x)), ZERO],
  ['1 / x^-2', (tape, x) => tape.reciprocal(tape.power(x, -2)), ZERO],
  ['a choice of no width', (tape, x) => tape.choose(x, tape.one, tape.zero, tape.zero), ZERO],
  ['a choice of log x', (tape, x) => tape.choose(x, tape.log(x), tape.zero, tape.one), NOT_POSITIVE],
])('%s outside its domain', (_, f, outside) => {
  it.each([false, true])('is NaN at every order, and only in its own lane (as an energy: %s)', (energy) => {
    const expand = expansionOf(f, { energy })
    const [alone] = expand(2)
    expect(alone.series.every(Number.isFinite)).toBe(true)
    const property = fc.property(outside, (x) => {
      const [before, { series, geometric }, after] = expand(2, x, 2)
      expect([...series, geometric].filter((value) => !Number.isNaN(value))).toEqual([])
      expect([before, after]).toEqual([alone, alone])
    })
    fc.assert(property, { seed: 4, numRuns: 20 })
  })
})

describe('a smooth choice of width w', () => {
  const w = 0.01

  it('is halfway at zero, and within (w / 2x)² of the jump from either side', () => {
    const expand = expansionOf((tape, x) => tape.choose(x, number(tape, 5), number(tape, 3), number(tape, w)))
    // It is 4 + x (w² + x²)^(−1/2).
    const expected = (k) => (k % 2 ? binomial(-0.5, (k - 1) / 2) / w ** k : k ? 0 : 4)
    expand(0)[0].series.forEach((value, k) => expectClose(value, expected(k)))
    const property = fc.property(EITHER_SIGN, (x) => {
      expect(Math.abs(expand(x)[0].series[0] - (x > 0 ? 5 : 3))).toBeLessThan(2 * (w / (2 * x)) ** 2 + 1e-14)
    })
    fc.assert(property, { seed: 5 })
  })

  it('rounds max(x, 0) into the convex hyperbola y (y − x) = w² / 4', () => {
    const expand = expansionOf((tape, x) => tape.smoothMax(x, tape.zero, number(tape, w)))
    const property = fc.property(between(-1, 1), (x) => {
      const [y, slope, bend] = expand(x)[0].series
      expect(y).toBeGreaterThan(Math.max(x, 0))
      expectClose(y * (y - x), w ** 2 / 4, 1e-9)
      expectClose(slope, y / (2 * y - x), 1e-9)
      expectClose(bend, w ** 2 / 4 / (2 * y - x) ** 3, 1e-9)
    })
    fc.assert(property, { seed: 6 })
  })
})

it('derives the stresses of a neo-Hookean energy, and their series', () => {
  // W = μ (J^(−2/3) I₁ − 3) / 2 + κ (log J)² / 2, in the principal stretches.
  const tape = new Algebra()
  const [stretches, [mu, kappa]] = [tape.unknown(3), tape.constant(2)]
  const volume = stretches.reduce((x, y) => tape.product(x, y))
  const energy = tape.sum([
    [0.5, mu, tape.product(tape.power(volume, -2 / 3), tape.dot(stretches, stretches))],
    [0.5, kappa, tape.power(tape.log(volume), 2)],
  ])
  const recipe = new Recipe({ tape, forces: tape.gradient(energy), symmetric: true })
  const term = TapedTerm.of(recipe, [{ unknowns: [0, 1, 2], constants: [2, 50] }])
  const names = ['a', 'b', 'c']
  const stresses = names.map((x) =>
    parseFormula(`(2*(a*b*c)^(-2/3)*(${x}^2 - (a^2 + b^2 + c^2)/3) + 50*log(a*b*c))/${x}`),
  )

  const property = fc.property(fc.nat(1e6), (seed) => {
    const terms = [randomVector(5, seed).map(Math.exp)]
    const forces = new Float64Array(3)
    const expectOrder = (k) => {
      const taylor = new Taylor(new Map(names.map((name, i) => [name, (r) => terms[r]?.[i] ?? 0])))
      stresses.forEach((stress, i) => expectClose(forces[i], taylor.seriesOf(stress)(k), 1e-9))
    }
    term.addForces(terms[0], forces)
    expectOrder(0)
    const push = term.expand(terms[0], ORDER)
    for (let k = 1; k < ORDER; k++) {
      terms.push(randomVector(5, seed + k))
      push(terms[k], forces.fill(0))
      expectOrder(k + 1)
    }
  })
  fc.assert(property, { seed: 7, numRuns: 10 })

  const inverted = new Float64Array(3)
  term.addForces(Float64Array.of(1, 1, -0.5, 0, 0), inverted)
  expect([...inverted]).toEqual([NaN, NaN, NaN])
})
