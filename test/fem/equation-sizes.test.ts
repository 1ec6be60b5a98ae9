import { expect, it } from 'vitest'
import { FOUR_SOLVERS, graphOf, last, solve } from '../support/analysis'

it.each([1, 1e-5, 1e-10])('enforces an equation that is %d times the size of another', async (size) => {
  const model = ['model.equations', { unknowns: 'x, y', equations: `x - lambda, ${size}*(y + y^3 - 10*x)` }]
  for (const run of await solve(graphOf({ model, ...FOUR_SOLVERS, path: ['analysis.path'] }))) {
    expect(last(run, 'y')).toBeCloseTo(2, 5)
  }
})
