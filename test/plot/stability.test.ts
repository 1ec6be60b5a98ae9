import { expect, it } from 'vitest'
import { comparisonsOf } from '../../src/plot/comparison'
import { figureOf } from '../../src/plot/kinds'
import { plotCsv } from '../../src/plot/plot-csv'
import { plotSvg } from '../../src/plot/svg'
import { LIGHT } from '../../src/plot/theme'
import { graphOf, run } from '../support/analysis'

const look = { theme: LIGHT }
const plot = { kind: 'path', node: 'plot', title: '', analyses: ['a'], x: 'w', y: 'lambda' }
const pathRun = (label, solver, unstable, events = []) => ({
  ...{ node: 'a', kind: 'path', label, solver, accelerator: null, parameters: {}, status: 'converged' },
  ...{ path: { lambda: [0, 1, 2, 3], probes: { w: [0, 1, 2, 3] }, unstable }, events, cost: { steps: 1 } },
})
const linesOf = (runs) => figureOf(plot, runs, look).series.filter(({ type }) => type === 'line')
const drawn = ({ data }) => data.map(([, y]) => y)

it('dashes the unstable part of a path, and nothing else', () => {
  const runs = [pathRun('A', 'a', [0, 1, 0, 0]), pathRun('B', 'b', [0, 0, 0, 0]), pathRun('C', 'c')]
  const lines = linesOf(runs)
  expect(lines.map(({ name, lineStyle }) => [name, lineStyle.type === 'solid'])).toEqual([
    ['A', true],
    ['A', false],
    ['B', true],
    ['C (stability unknown)', true],
    ['stable', true],
    ['unstable', false],
  ])
  expect(lines.slice(0, 3).map(drawn)).toEqual([
    [0, 1, NaN, 2, 3],
    [1, 2, NaN],
    [0, 1, 2, 3],
  ])
  expect(plotCsv(plot, runs)).toMatch(/^analysis,run,status,lambda,w,unstable\n.*,0\n.*,1\n/)
})

it('draws branches with the pen of their path, and does not compare their cost with it', () => {
  const runs = [pathRun('A', 'a', [0, 0, 0, 0]), pathRun('A, branch 1+', 'a', [0, 0, 0, 0])]
  expect(linesOf(runs).map(({ name, color }) => [name, color])).toEqual(Array(2).fill(['A', LIGHT.series[0]]))
  expect(comparisonsOf(runs, 'steps')[0].runs).toEqual([runs[0]])
})

it('names bifurcations and Hopf points', () => {
  const at = (lambda) => ({ lambda, probes: { w: lambda } })
  const events = [
    { kind: 'bifurcation', multiplicity: 2, ...at(1) },
    { kind: 'hopf', omega: 0.5, ...at(2) },
  ]
  const svg = plotSvg(plot, [pathRun('A', 'a', [0, 2, 4, 4], events)])
  expect(svg).toContain('bifurcation ×2, λ = 1')
  expect(svg).toContain('Hopf point, λ = 2, ω = 0.5')
})

it('draws and tabulates modes, and the first of them along a sweep', async () => {
  const { runs, plots } = await run(
    graphOf({
      length: ['value.list', { values: '0.1778, 0.3' }],
      beam: ['model.sandwich', { coreLossFactor: 0.1 }, { length: ['length'] }],
      modes: ['analysis.damped-modes', { count: 2 }],
      list: ['plot.modes'],
      sweep: ['plot.sweep', { result: 'mode' }],
      residual: ['plot.residual'],
      path: ['plot.path'],
    }),
  )
  const of = (node) => plots.find((each) => each.node === node)
  expect(plotCsv(of('list'), runs)).toMatch(
    /^analysis,run,status,mode,frequency,lossFactor,length\n.*,1,64\.09\d+,0\.028/,
  )
  expect(figureOf(of('sweep'), runs, look).series[0].data[0][1]).toBeCloseTo(64.095, 2)
  expect(figureOf(of('residual'), runs, look).x.name).toBe('Mode')
  for (const each of plots) expect(plotSvg(each, runs)).not.toContain('NaN')
})
