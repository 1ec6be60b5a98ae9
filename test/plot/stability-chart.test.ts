import { expect, it } from 'vitest'
import { sweepRequest } from '../../src/graph/plots/study'
import { figureOf } from '../../src/plot/kinds'
import { LIGHT } from '../../src/plot/theme'

const runs = [['yield', 'hopf', 'limit', 'hopf'], ['bifurcation', 'yield', 'hopf'], ['yield']].map((kinds, k) => ({
  ...{ node: 'a', kind: 'path', label: `k = ${k}`, solver: 'anm', accelerator: null, status: 'converged' },
  ...{ parameters: { k }, sweep: { label: 'ANM', names: { k: 'k' } }, path: { lambda: [0, 9], probes: {} } },
  events: kinds.map((kind, i) => ({ kind, lambda: i + 1, probes: {} })),
}))

it.each([
  ['hopf', 'Hopf', [2, 3]],
  ['critical', 'critical', [2, 1]],
])('a sweep draws the first %s point, and warns of a run that has none', (result, word, values) => {
  const said = []
  const context = { id: 'chart', report: (_, text) => said.push(text) }
  const plot = sweepRequest(runs, [], { result, probe: 'lambda', list: '', logarithmic: false }, context)
  const { y, series } = figureOf(plot, runs, { theme: LIGHT })
  expect(y.name).toBe(`λ at the first ${word} point`)
  expect(series[0].data.map(([, value]) => value).filter(Number.isFinite)).toEqual(values)
  expect(said).toEqual([`1 of 3 runs located no ${word} point, such as "k = 2".`])
})
