import { describe, expect, it } from 'vitest'
import { builtinNodes } from '../../nodes'
import { catalogueOf } from '../../src/graph/catalogue'
import { compileGraph } from '../../src/graph/compile'
import { histogramRequest, mapRequest, scatterRequest, sweepRequest } from '../../src/graph/plots/study'
import type { Run } from '../../src/graph/result'
import { sweptRun } from '../../src/graph/sweep'
import { distributionsOf } from '../../src/plot/distribution'
import { figureOf } from '../../src/plot/kinds'
import { plotCsv } from '../../src/plot/plot-csv'
import { roundEdges } from '../../src/plot/statistics'
import { plotSvg } from '../../src/plot/svg'
import { LIGHT } from '../../src/plot/theme'
import { verify } from '../../src/verify/verify'
import { study } from '../queue/study'
import { expectWithin, run as solved } from '../support/analysis'

const context = { id: 'plot', report: () => undefined }
const choice = { result: 'limit', probe: 'lambda', list: '' } as const
const look = { theme: LIGHT }

/** A run with this limit load, or with none. */
function runWith(parameters: Record<string, number>, lambda?: number): Run {
  const events = lambda === undefined ? [] : [{ kind: 'limit', lambda, probes: {} }]
  const path = { lambda: [0, 2 * (lambda ?? 0)], probes: {} }
  const plain = {
    node: 'path',
    kind: 'path',
    label: 'ANM',
    status: 'converged',
    events,
    path,
    modes: [],
    residuals: [],
  }
  return sweptRun(
    plain as unknown as Run,
    parameters,
    Object.fromEntries(Object.keys(parameters).map((id) => [id, id])),
  )
}

const upTo = (count: number): number[] => Array.from({ length: count }, (_, k) => k)
const rowsOf = (csv: string): string[][] =>
  csv
    .trim()
    .split(/\r?\n/)
    .map((row) => row.split(','))
const histogramOf = (runs: Run[], bins = 0) =>
  histogramRequest(runs, { ...choice, quantiles: [50, 2.5], bins }, context)

describe('a histogram', () => {
  const runs = [...upTo(101).map((k) => runWith({ a: k, b: -k }, (37 * k) % 101)), runWith({ a: 200, b: 1 })]

  it('has the statistics of the numbers from 0 to 100, and counts the run without a value', () => {
    const [only, ...others] = distributionsOf(histogramOf(runs), runs)
    expect(others).toEqual([])
    expect(only).toMatchObject({ mean: 50, quantiles: [2.5, 50], lacking: 1 })
    expect(only.deviation).toBeCloseTo(Math.sqrt((101 * 102) / 12), 10)
    expect(plotSvg(histogramOf(runs), runs)).toMatch(/no value in 1 of 102 runs[^]*2\.5 %: 2\.5/)
  })

  it('puts each value in one bin', () => {
    const bins = rowsOf(plotCsv(histogramOf(runs, 4), runs)).filter((row) => row[2] === 'bin')
    expect(bins.map((row) => row.slice(3).join())).toEqual(['25,0,25', '25,25,50', '25,50,75', '26,75,100'])
  })

  it('has a family for each value of a list that is not sampled', () => {
    const both = [1, 2].flatMap((size) => upTo(5).map((seed) => runWith({ size, seed }, size * seed)))
    const found = distributionsOf(histogramOf(both), both).map(({ name, mean }) => `${name}: ${mean}`)
    expect(found).toEqual(['ANM, size = 1: 2', 'ANM, size = 2: 4'])
  })

  it.each([
    [0, 0],
    [0.3, 0.3],
    [-7e-9, 1e-9],
    [0.1, 0.7],
    [1e9, 1e9 + 1e-3],
  ])('covers %d to %d', (low, high) => {
    const edges = roundEdges([low, high], 8)
    expect([edges[0] <= low, edges.at(-1)! > high, edges.length <= 11]).toEqual([true, true, true])
  })
})

it('draws one result against another, and joins no random samples in a sweep plot', () => {
  const runs = upTo(3).map((k) => runWith({ a: k, b: 5 - k }, k))
  const scatter = scatterRequest(runs, [], { ...choice, xResult: 'last', xProbe: '' }, context)
  expect(figureOf(scatter, runs, look).series[0].data?.[2]).toEqual([4, 2, 'a = 2, b = 3'])
  const sweep = sweepRequest(runs, [], { ...choice, logarithmic: false }, context)
  expect(figureOf(sweep, runs, look).series.map(({ type }) => type)).toEqual(['scatter'])
})

it('thins a large scatter plot, but keeps its outlier', () => {
  const runs = upTo(8000).map((k) => runWith({ a: k }, k === 4321 ? 50 : Math.sin(k)))
  const { series, caveat } = figureOf(
    scatterRequest(runs, [], { ...choice, xResult: 'none', xProbe: '' }, context),
    runs,
    look,
  )
  expect(series[0].data?.length).toBeLessThan(2000)
  expect(series[0].data).toContainEqual([4321, 50, 'a = 4321'])
  expect(caveat).toMatch(/overlapping/)
})

it('maps the mean over a third list, and shows none where a run has no value', () => {
  const runs = [1, 3].flatMap((a) =>
    [10, 20].flatMap((b) => [0, 1].map((c) => runWith({ a, b, c }, a + b + c === 24 ? undefined : a * b + c))),
  )
  const map = mapRequest(runs, { ...choice, x: '', y: '' }, context)
  expect(rowsOf(plotCsv(map, runs)).slice(1).map(String)).toEqual([
    '1,10,10.5,2,0',
    '1,20,20.5,2,0',
    '3,10,30.5,2,0',
    '3,20,,2,1',
  ])
  const cell = figureOf(map, runs, look).series.find(({ type, name }) => type === 'line' && name === 'no value')
  expect(cell?.data?.slice(0, 4).join(' ')).toBe('2,15 2,25 4,25 4,15')
  expect(() => mapRequest([runWith({ a: 1 })], { ...choice, x: '', y: '' }, context)).toThrow(/needs two lists/)
})

describe('a study of two bars', () => {
  const verified = async (graph) =>
    (await verify(compileGraph(graph, catalogueOf(builtinNodes)), await solved(graph), builtinNodes)).verification!

  it('draws no curve through a summary', async () => {
    const { runs } = await solved(study(3))
    const plot = { kind: 'path', node: 'plot', title: '', analyses: ['path'], x: 'v', y: 'lambda' } as const
    const { series, caveat } = figureOf(plot, runs, look)
    expect(caveat).toBe('summaries left out: 2')
    expect(series.filter(({ name }) => runs.slice(1).some(({ label }) => label === name))).toEqual([])
  })

  // The load is E A v (h − v)(2h − v) / L³ but for terms in h², and is largest at v = h (1 − 1/√3).
  it.each(['solver.anm', 'solver.newton', 'solver.modified-newton', 'solver.hpp'])(
    'ends at the limit point with %s',
    async (type) => {
      const graph = study(1)
      const nodes = graph.nodes.map((node) => (node.id === 'anm' ? { ...node, type } : node))
      const { outcome, runs } = await solved({ ...graph, nodes }, { 'path.endsAtLimit': true })
      expect(outcome).toBe('complete')
      expect(runs[0].events.map(({ lambda }) => lambda)).toEqual([runs[0].path.lambda.at(-1)])
      expectWithin(runs[0].path.probes.v.at(-1), 0.1 * (1 - 1 / Math.sqrt(3)), 0.005)
    },
  )

  it('is verified at the values that its search tried', async () => {
    const graph = study(1)
    const search = { id: 'young', type: 'value.search', params: { from: 100, to: 2000, result: 'limit', target: 0.3 } }
    const { checks } = await verified({ ...graph, nodes: graph.nodes.with(0, search) })
    expect(checks.filter(({ varied }) => varied === 'solver').map(({ status }) => status)).toEqual([
      'holds',
      'holds',
      'holds',
    ])
  })

  it('is verified run by run from its summaries', async () => {
    const { checks } = await verified(study(2))
    expect(checks.filter(({ varied }) => varied === 'solver').map(({ status }) => status)).toEqual(['holds', 'holds'])
  })
})
