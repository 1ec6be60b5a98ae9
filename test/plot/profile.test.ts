import Papa from 'papaparse'
import { describe, expect, it, vi } from 'vitest'
import { profilePlot } from '../../nodes/plot/profile'
import { chartOption } from '../../src/plot/chart-option'
import { FIGURES } from '../../src/plot/kinds'
import { plotCsv } from '../../src/plot/plot-csv'
import { plotSvg } from '../../src/plot/svg'
import { LIGHT } from '../../src/plot/theme'
import { toyRun } from '../graph/toys'

const wake = {
  quantity: 'ux',
  distance: [0, 1, 2, 3],
  x: [5, 5, 5, 5],
  y: [7, 8, 9, 10],
  z: [0, 0, 0, 0],
  values: [4, null, 6, null],
}
const flow = (fields) => toyRun({ path: { lambda: [0, 20], probes: {} }, profiles: { wake }, ...fields })

function request(runs, params, report = vi.fn()) {
  return profilePlot.run(
    { runs: [runs] },
    { profile: '', along: 'distance', swap: false, ...params },
    { id: 'plot', report },
  )
}
const option = (runs, params) => chartOption(request(runs, params), runs, { theme: LIGHT, width: 600 }, FIGURES)
const column = ({ series }, k) => series[0].data.map((point) => point[k])

describe('a profile plot', () => {
  it('draws the first profile against distance, with a gap outside the mesh', () => {
    const chart = option([flow()])
    expect(column(chart, 0)).toEqual(wake.distance)
    expect(column(chart, 1)).toEqual([4, NaN, 6, NaN])
    expect(chart.yAxis.name).toBe('wake (ux)')
  })

  it('stands a coordinate upright when swapped', () => {
    const params = { along: 'y', swap: true }
    const chart = option([flow()], params)
    expect(column(chart, 1)).toEqual(wake.y)
    expect([chart.xAxis.name, chart.yAxis.name]).toEqual(['wake (ux)', 'y'])
    expect(plotSvg(request([flow()], params), [flow()])).not.toContain('NaN')
  })

  it('marks a run that did not converge', () => {
    const { legend, series } = option([flow({ status: 'not-converged' })])
    expect(legend.data).toEqual(['Toy (not converged)'])
    expect(series.at(-1)).toMatchObject({ color: LIGHT.failure, data: [[2, 6, 'not converged']] })
  })

  it('refuses a name that no run has', () => {
    expect(() => request([flow()], { profile: 'wak' })).toThrow('Did you mean "wake"?')
  })

  it.each([
    ['converged', 1],
    ['stopped', 0],
  ])('for a %s run without a profile, warns %i times', (status, warnings) => {
    const report = vi.fn()
    request([flow({ status, profiles: undefined })], {}, report)
    expect(report).toHaveBeenCalledTimes(warnings)
  })

  it('has a table that says where the run ended', () => {
    const text = plotCsv(request([flow()]), [flow({ node: 'other', profiles: { other: wake } }), flow()])
    expect(Papa.parse(text, { header: true, dynamicTyping: true }).data.slice(0, 2)).toMatchObject([
      { status: 'converged', lambda: 20, profile: 'wake', quantity: 'ux', y: 7, value: 4 },
      { distance: 1, value: null },
    ])
  })
})
