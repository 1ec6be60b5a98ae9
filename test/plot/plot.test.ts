import Papa from 'papaparse'
import { describe, expect, it } from 'vitest'
import { pathPlot } from '../../nodes/plot/path'
import { chartOption } from '../../src/plot/chart-option'
import { FIGURES } from '../../src/plot/kinds'
import { pathsCsv, residualsCsv, runsCsv } from '../../src/plot/csv'
import { fileStem } from '../../src/plot/file-name'
import { plotSvg } from '../../src/plot/svg'
import { LIGHT } from '../../src/plot/theme'
import { toyRun } from '../graph/toys'

const MARKUP = '<img src=x onerror=alert(1)>'
const path = { lambda: [0, 2, -1 / 3], probes: { w: [0, 10, 20] } }
const arch = (fields) => toyRun({ path, events: [{ kind: 'limit', lambda: 2, probes: { w: 10 } }], ...fields })
const curve = { kind: 'path', node: 'plot', title: 'Curve', analyses: ['path'], x: 'w', y: 'lambda' }
const residuals = { kind: 'residual', node: 'plot', title: 'Residuals', analyses: ['path'], x: 'steps' }

const option = (plot, runs, look) => chartOption(plot, runs, { theme: LIGHT, width: 600, ...look }, FIGURES)
const lines = (...args) => option(...args).series.filter(({ type }) => type === 'line')
const coordinates = ({ data }) => data.map(([x, y]) => [x, y])
const texts = (svg) => [...svg.matchAll(/<text[^>]*>([^<]*)/g)].map(([, text]) => text)

describe('a path plot', () => {
  it('draws the runs of its own analyses only', () => {
    expect(lines(curve, [arch({ node: 'other' }), arch()]).map(coordinates)).toEqual([
      [
        [0, 0],
        [10, 2],
        [20, -1 / 3],
      ],
    ])
  })

  it('tells coinciding runs apart by name, colour, dash and symbol', () => {
    const drawn = lines(curve, [arch(), arch(), arch(), arch()])
    for (const trait of [(s) => s.name, (s) => s.color, (s) => String(s.lineStyle.type), (s) => s.symbol]) {
      expect(new Set(drawn.map(trait)).size).toBe(4)
    }
  })

  it('labels its axes, and a limit point once', () => {
    const found = texts(plotSvg(curve, [arch(), arch()]))
    expect(found).toEqual(expect.arrayContaining(['Curve', 'w', 'Load factor λ']))
    expect(found.filter((text) => text === 'λ = 2')).toHaveLength(1)
  })

  it('marks a trial point, and does not join corrected points by a curve', () => {
    const runs = [arch({ kind: 'correct', trial: { lambda: 3, probes: { w: 21 } } })]
    expect(texts(plotSvg(curve, runs))).toContain('trial')
    expect(lines(curve, runs).map(coordinates)).toEqual([
      [],
      [
        [21, 3],
        [20, -1 / 3],
      ],
    ])
  })

  it.each([
    ['not-converged', 'not converged'],
    ['stopped', 'stopped'],
  ])('marks a %s run, at its end and in the legend', (status, text) => {
    expect(texts(plotSvg(curve, [arch({ status })]))).toContain(`Toy (${text})`)
    expect(option(curve, [arch({ status })]).series.at(-1)).toMatchObject({
      color: LIGHT.failure,
      data: [[20, -1 / 3, text]],
    })
  })

  it('does not call a run stopped while it grows', () => {
    expect(lines(curve, [arch({ status: 'stopped' })], { live: true })[0].name).toBe('Toy')
  })
})

describe('the path plot node', () => {
  const request = (x) => pathPlot.run({ runs: [[arch()]] }, { x, y: '' }, { id: 'plot', report: () => {} })

  it('takes the first probe by default', () => {
    expect(request('')).toMatchObject({ x: 'w', y: 'lambda', analyses: ['path'] })
  })

  it('draws the first probe against λ, as flows are shown', () => {
    expect(texts(plotSvg(request('lambda'), [arch()]))).toEqual(
      expect.arrayContaining(['w against λ', 'Parameter λ', 'w']),
    )
  })

  it('refuses an axis that no run has', () => {
    expect(() => request('ww')).toThrow('Did you mean "w"?')
  })
})

describe('a residual plot', () => {
  it('ends the iterations of each step where a series has its one residual', () => {
    const runs = [
      toyRun({
        residuals: [
          [1, 1e-8],
          [0.1, 1e-9],
        ],
      }),
      toyRun({ residuals: [[1e-6], [1e-5]] }),
    ]
    const [newton, anm] = lines(residuals, runs).map(coordinates)
    expect(newton).toEqual([
      [0.5, 0],
      [1, -8],
      [1, NaN],
      [1.5, -1],
      [2, -9],
      [2, NaN],
    ])
    expect(anm).toEqual([
      [1, -6],
      [2, -5],
    ])
    expect(texts(plotSvg(residuals, runs))).toContain('1e−8')
  })

  it('counts iterations for a single correction, and survives zero and overflow', () => {
    const runs = [toyRun({ kind: 'correct', residuals: [[1, 0, Infinity]] })]
    expect(option(residuals, runs).xAxis.name).toBe('Iteration')
    expect(coordinates(lines(residuals, runs)[0])).toEqual([
      [0, 0],
      [1, -16],
      [2, NaN],
    ])
    expect(plotSvg(residuals, runs)).not.toMatch(/NaN|Infinity/)
  })
})

describe('tables', () => {
  const read = (text) => Papa.parse(text, { header: true, dynamicTyping: true, skipEmptyLines: true }).data

  it('keep every digit, and leave a gap where a run lacks a probe', () => {
    const rows = read(pathsCsv([arch(), toyRun({ label: 'Bare, "plain"' })]))
    expect(rows.slice(2)).toMatchObject([
      { run: 'Toy', lambda: -1 / 3, w: 20 },
      { run: 'Bare, "plain"', w: null },
    ])
  })

  it('number steps and iterations', () => {
    expect(read(residualsCsv([toyRun({ residuals: [[1], [0.5, 1e-9]] })])).at(-1)).toMatchObject({
      step: 2,
      iteration: 1,
      residual: 1e-9,
    })
  })

  it('give the reason for a failure', () => {
    expect(read(runsCsv([toyRun({ status: 'not-converged', reason: 'Diverged.' })]))).toMatchObject([
      { status: 'not-converged', reason: 'Diverged.', solves: 0 },
    ])
  })
})

describe('the user’s text stays text', () => {
  const marked = [arch({ label: MARKUP, path: { lambda: [0, 1], probes: { [MARKUP]: [0, 1] } }, events: [] })]
  const plot = { ...curve, title: `${MARKUP}\u0001`, x: MARKUP }

  it('in SVG', () => {
    const svg = plotSvg(plot, marked)
    expect(svg).not.toContain('<img')
    expect(svg).not.toContain('\u0001')
    expect(texts(svg).filter((text) => text.startsWith('&lt;img'))).toHaveLength(3)
  })

  it('in a tooltip', () => {
    const html = option(plot, marked).tooltip.formatter([{ seriesName: MARKUP, data: [1, 1] }])
    expect(html.match(/&lt;img/g)).toHaveLength(2)
    expect(html).not.toContain('<img')
  })

  it('in CSV', () => {
    const [header, row] = Papa.parse(
      pathsCsv([toyRun({ label: '=1+1', path: { lambda: [-1], probes: { '@w': [-2] } } })]),
    ).data
    expect([header.at(-1), row[1], row.at(-1)]).toEqual(["'@w", "'=1+1", '-2'])
  })

  it.each([
    ['../../Hinged roof: 6.35', 'hinged-roof-6-35'],
    ['Padé', 'padé'],
    ['///', 'graph'],
    ['NUL', 'graph'],
  ])('in the file name for %s', (title, stem) => {
    expect(fileStem(title, 'graph')).toBe(stem)
  })
})

it('keeps ten runs readable: only the outermost limit points have labels, and the legend drops what all share', () => {
  const runs = Array.from({ length: 10 }, (_, k) =>
    arch({ label: `ANM, Padé, thickness = ${k}`, events: [{ kind: 'limit', lambda: 1 + k / 10, probes: { w: 1 } }] }),
  )
  const shown = texts(plotSvg(curve, runs, [510, 340]))
  expect(shown.filter((text) => text.startsWith('λ ='))).toEqual(['λ = 1.9'])
  expect(shown.filter((text) => text.includes('thickness'))).toEqual(runs.map((_, k) => `thickness = ${k}`))
})
