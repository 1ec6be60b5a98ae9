import { expect, it } from 'vitest'
import { solve } from '../../src/api'
import { example } from '../support/analysis'

it('judges the deflection of a flag against the flag, and not against the speed of the flow', async () => {
  const { verification } = await solve(example('flag'), { set: ['mesh.refinement=1'], verify: true, threads: 1 })
  const { shifts } = verification.checks.find(({ varied }) => varied === 'mesh')
  const [tip, drag] = ['tip', 'drag'].map((name) => shifts.find(({ quantity }) => quantity === `final ${name}`))
  // Turek and Hron (2006), FSI1. The coarse mesh misses it by over a tenth, and the refined one by under 1 %.
  const published = 8.209e-4
  expect(Math.abs(tip.first / published - 1)).toBeGreaterThan(0.1)
  expect(Math.abs(tip.second / published - 1)).toBeLessThan(0.01)
  expect([tip.verdict, drag.verdict]).toEqual(['moved', 'holds'])
})
