import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { addCombination, dot } from '../../src/linalg/vector'
import { orthonormalize } from '../../src/solve/continuation/series/gram-schmidt'
import { padeDenominator, padePoles, padeSlopes, padeWeights } from '../../src/solve/continuation/series/pade'
import { randomVector } from '../support/random'

describe('Padé approximants', () => {
  /** The terms of Σ v_j a / (1 − a / pole_j). */
  const termsOf = (vectors, poles, order) =>
    Array.from({ length: order }, (_, k) =>
      addCombination(
        new Float64Array(12),
        poles.map((pole) => pole ** -k),
        vectors,
      ),
    )
  const poles = [1, -1.5, 2.5]

  it.each([4, 8, 20])('of order %i sum a rational function exactly, beyond its radius of convergence', (order) => {
    const property = fc.property(fc.nat(1e6), (seed) => {
      const vectors = poles.map((_, j) => randomVector(12, seed + j))
      const terms = termsOf(vectors, poles, order)
      const sum = addCombination(new Float64Array(12), padeWeights(padeDenominator(terms, dot), order, 1.3), terms)
      const exact = addCombination(
        new Float64Array(12),
        poles.map((pole) => 1.3 / (1 - 1.3 / pole)),
        vectors,
      )
      sum.forEach((value, i) => expect(value).toBeCloseTo(exact[i], 6))
    })
    fc.assert(property, { seed: 1, numRuns: 20 })
  })

  it('have the poles of that function', () => {
    const terms = termsOf(
      poles.map((_, j) => randomVector(12, j)),
      poles,
      4,
    )
    const found = padePoles(padeDenominator(terms, dot), 1).map(({ re }) => re)
    found.sort((a, b) => a - b).forEach((pole, j) => expect(pole).toBeCloseTo([-1.5, 1, 2.5][j], 9))
  })

  it('have slopes that match central differences', () => {
    const d = [1, -0.3, 0.2, 0.05]
    const [above, below] = [padeWeights(d, 4, 0.7 + 1e-6), padeWeights(d, 4, 0.7 - 1e-6)]
    padeSlopes(d, 4, 0.7).forEach((slope, k) => expect(slope).toBeCloseTo((above[k] - below[k]) / 2e-6, 8))
  })
})

it('Gram–Schmidt stays orthogonal on nearly parallel vectors', () => {
  const powers = Array.from({ length: 15 }, (_, k) => Float64Array.from({ length: 60 }, (_, i) => (i / 60) ** k))
  const { basis } = orthonormalize(powers, dot)
  expect(basis).toHaveLength(15)
  basis.forEach((a, i) => basis.forEach((b, j) => expect(dot(a, b)).toBeCloseTo(Number(i === j), 13)))
})
