import { describe, expect, it } from 'vitest'
import { comparisonsOf } from '../../src/plot/comparison'
import { figureOf } from '../../src/plot/kinds'
import { plotCsv } from '../../src/plot/plot-csv'
import { LIGHT } from '../../src/plot/theme'
import { toyRun } from '../graph/toys'
import { example, expectWithin, graphOf, roof, run } from '../support/analysis'

const draw = (plot, runs) => figureOf(plot, runs, { theme: LIGHT })
const pointsOf = ({ data }) => data.map((point) => point.slice(0, 2))

describe('a sweep plot', () => {
  const sweep = (params) =>
    run(
      graphOf({
        steps: ['value.list', { values: [200, 1, 100] }],
        ...roof({ cells: 6 }),
        anm: ['solver.anm'],
        newton: ['solver.newton'],
        path: ['analysis.path', { until: 'w', target: 15 }, { maxSteps: ['steps'] }],
        plot: ['plot.sweep', params],
      }),
    )

  it('has a curve for each solver, in the order of the values, with a gap and a cross for a failed run', async () => {
    const { plots, runs } = await sweep({ result: 'last', probe: 'w' })
    const { x, series } = draw(plots[0], runs)
    expect(x.name).toBe('maxSteps')
    expect(series.map(({ type, name }) => `${type} ${name}`)).toEqual([
      'line ANM, Padé',
      'scatter ANM, Padé',
      'line Newton',
      'scatter Newton',
    ])
    expect(pointsOf(series[2])).toEqual([
      [1, NaN],
      [100, expect.closeTo(15)],
      [200, expect.closeTo(15)],
    ])
    expect(series[3]).toMatchObject({ color: LIGHT.failure, data: [[1, 0, 'not converged, no value']] })
    expect(plotCsv(plots[0], runs)).toContain('path,Newton,not-converged,1,\n')
  })

  it('finds the limit load of Sze, Liu and Lo', async () => {
    const { plots, runs } = await sweep({ result: 'limit' })
    expectWithin(draw(plots[0], runs).series[0].data[1][1], 2.226, 0.01)
  })

  it('refuses a list that is not swept', async () => {
    const { messages } = await sweep({ list: 'step' })
    expect(messages.find(({ node }) => node === 'plot').text).toContain('Did you mean "steps"?')
  })
})

it('a table is drawn over the path, under its label and in the plot’s units', async () => {
  const { plots, runs } = await run(example('thin-roof'))
  const { name, data } = draw(plots[0], runs).series.at(-1)
  expect([name, data.length, data[0]]).toEqual(['Sze, Liu and Lo (2004)', 31, [1.846, 3 * 0.0517]])
})

it('of very many runs, a plot draws a sample and says so', () => {
  const runs = Array.from({ length: 1000 }, () => toyRun({ residuals: [[1]] }))
  const { series, caveat } = draw({ kind: 'residual', analyses: ['path'], x: 'steps' }, runs)
  expect([series.length, caveat]).toEqual([100, '100 of 1,000 curves'])
})

it('residuals against solves advance by the order of HPP, and end at the run’s cost', async () => {
  const { plots, runs } = await run(example('paper-table-4'), { 'residuals2.x': 'solves' })
  const solves = pointsOf(draw(plots[0], runs).series[0]).map(([x]) => x)
  expect(solves).toEqual(runs[0].residuals[0].map((_, i) => 5 * i))
  expect(solves.at(-1)).toBe(runs[0].cost.solves)
})

it('a comparison sorts by cost within one analysis, and never favours a failed run', () => {
  const entry = (solver, accelerator, solves, fields) => toyRun({ solver, accelerator, cost: { solves }, ...fields })
  const runs = [
    entry('a', 'x', 1, { status: 'not-converged' }),
    entry('b', 'x', 9),
    entry('c', 'y', 5),
    entry('b', 'y', 5),
    entry('a', null, 2, { node: 'other', status: 'stopped' }),
  ]
  expect(comparisonsOf(runs, 'solves')).toMatchObject([
    {
      methods: [{ solver: 'c' }, { solver: 'b' }, { solver: 'a' }],
      accelerators: ['y', 'x'],
      cheapest: [runs[2], runs[3]],
    },
    { analysis: 'other', cheapest: [] },
  ])
})

it('runs are ranked by counted work, unless every time is long enough to mean something', () => {
  const costs = [
    { factorizations: 4, solves: 8 },
    { factorizations: 1, solves: 14 },
    { factorizations: 1, solves: 90 },
  ]
  const ranked = (times, measure) => {
    const runs = costs.map((cost, k) => toyRun({ solver: 'abc'[k], cost: { ...cost, seconds: times[k] } }))
    const [comparison] = comparisonsOf(runs, measure)
    return [comparison.measure, comparison.cheapest.map(({ solver }) => solver).join('')]
  }
  expect(ranked([0.02, 0.03, 0.01])).toEqual(['work', 'b'])
  expect(ranked([0.02, 0.03, 0.01], 'seconds')).toEqual(['seconds', ''])
  expect(ranked([2, 3, 1])).toEqual(['seconds', 'c'])
  expect(ranked([2, 2.1, 4])).toEqual(['seconds', 'ab'])
})

it('a sweep plot keeps the limit load of a run that was stopped after it, and crosses it', () => {
  const swept = (value, status, events) =>
    toyRun({ status, events, parameters: { list: value }, sweep: { label: 'Toy', names: { list: 't' } } })
  const limit = (lambda) => [{ kind: 'limit', lambda, probes: {} }]
  const runs = [swept(1, 'converged', limit(5)), swept(2, 'stopped', limit(7)), swept(3, 'stopped', [])]
  const plot = { kind: 'sweep', analyses: [runs[0].node], list: 'list', result: 'limit', probe: 'lambda' }
  const [curve, crosses] = draw(plot, runs).series
  expect(pointsOf(curve)).toEqual([
    [1, 5],
    [2, 7],
    [3, NaN],
  ])
  expect(pointsOf(crosses)).toEqual([
    [2, 7],
    [3, 0],
  ])
  expect(pointsOf(draw({ ...plot, result: 'last' }, runs).series[0])[1]).toEqual([2, NaN])
})
