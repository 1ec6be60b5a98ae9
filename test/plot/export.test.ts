import Papa from 'papaparse'
import { expect, it } from 'vitest'
import { figureOf } from '../../src/plot/kinds'
import { plotCsv } from '../../src/plot/plot-csv'
import { plotSvg } from '../../src/plot/svg'
import { LIGHT } from '../../src/plot/theme'
import { toyRun } from '../graph/toys'
import { example, run } from '../support/analysis'

const read = (text) => Papa.parse(text, { header: true, dynamicTyping: true, skipEmptyLines: true }).data

const arch = (label) =>
  toyRun({
    label,
    path: { lambda: [0, 3, 1, 3], probes: { w: [0, 1, 2, 3] } },
    events: [{ kind: 'limit', lambda: 3, probes: { w: 1 } }],
  })
const runs = [arch('First'), arch('Second')]
const overlays = [
  {
    name: 'Test',
    style: 'points',
    points: [
      [0.9, 2.8],
      [2.5, 2],
    ],
  },
]
const plot = { kind: 'path', title: 'Arch', analyses: [runs[0].node], x: 'w', y: 'lambda', overlays }
const rows = (view) => read(plotCsv(plot, runs, view)).map(({ run, w, lambda, event }) => [run, w, lambda, event])

it('the CSV of a plot has its critical points and its measured data', () => {
  expect(rows({ hidden: ['Second'] })).toEqual([
    ['First', 0, 0, null],
    ['First', 1, 3, 'limit point'],
    ['First', 2, 1, null],
    ['First', 3, 3, null],
    ['Test', 0.9, 2.8, null],
    ['Test', 2.5, 2, null],
  ])
})

it('the CSV and the SVG of a zoomed plot have what is in view', () => {
  const view = { hidden: ['First'], x: [0.5, 2.2], y: [2, 4] }
  expect(rows(view)).toEqual([
    ['Second', 1, 3, 'limit point'],
    ['Test', 0.9, 2.8, null],
  ])
  const texts = (svg) => [...svg.matchAll(/>([^<]+)<\/text>/g)].map(([, text]) => text)
  expect(texts(plotSvg(plot, runs))).toEqual(expect.arrayContaining(['First', 'Second', '0']))
  const zoomed = texts(plotSvg(plot, runs, undefined, view))
  expect(zoomed).toContain('Second')
  expect(zoomed).not.toContain('First')
  expect(zoomed).not.toContain('0')
})

it.each(['buckled-arch', 'accelerators', 'step-inspector', 'sandwich-beam'])(
  'in the plots of %s, switching off the whole legend leaves no row',
  async (name) => {
    const { plots, runs } = await run(example(name))
    expect(plots.length).toBeGreaterThan(0)
    for (const each of plots) {
      const hidden = figureOf(each, runs, { theme: LIGHT }).series.map((series) => series.name)
      expect(read(plotCsv(each, runs)).length).toBeGreaterThan(0)
      expect(read(plotCsv(each, runs, { hidden }))).toEqual([])
    }
  },
)
