import { expect, it } from 'vitest'
import { Krylov } from '../../src/linalg/krylov'

it('gives the length of a complex shifted solution, in the norm of its weight', () => {
  const weights = Float64Array.from({ length: 300 }, (_, i) => 1 + (i % 7))
  const values = weights.map((_, i) => 1 / (1 + i))
  const space = new Krylov(300, ([x]) => [x.map((value, i) => (value * values[i]) / weights[i])], {
    starts: [values.map((value) => 1 / value)],
    weigh: (x) => x.map((value, i) => value * weights[i]),
  })
  space.grow(40)
  const sum = (terms) => terms.reduce((total, term) => total + term)
  const squares = values.map((value, i) => weights[i] / ((1 - 2 * value) ** 2 + (3 * value) ** 2))
  const { length, error } = space.resolvent(-2, 3)
  expect(length).toBeCloseTo(Math.sqrt(sum(squares) / sum(weights)), 10)
  expect(error).toBeLessThan(1e-10)
})
