import { expect, it } from 'vitest'
import { example, expectWithin, last, solve } from '../support/analysis'

const meanIterations = ({ cost }) => cost.linearIterations / cost.linearSystems

it.each([12.7, 6.35])('saves three quarters of the factorisations on the roof %f thick', async (thickness) => {
  const [direct, reduced, gradients] = await solve(example('reduced-basis'), { 'shell.thickness': thickness })
  for (const run of [reduced, gradients]) expectWithin(last(run, 'lambda'), last(direct, 'lambda'), 1e-6)
  expect(reduced.cost.factorizations).toBeLessThanOrEqual(direct.cost.factorizations / 4)
  expect(meanIterations(reduced)).toBeLessThan(meanIterations(gradients))
  expect(direct.cost).not.toHaveProperty('linearIterations')
})
