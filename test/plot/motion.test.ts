import fc from 'fast-check'
import Papa from 'papaparse'
import { describe, expect, it, vi } from 'vitest'
import { energyPlot } from '../../nodes/plot/energy'
import { historyPlot } from '../../nodes/plot/history'
import { pathPlot } from '../../nodes/plot/path'
import { phasePlot } from '../../nodes/plot/phase'
import { residualPlot } from '../../nodes/plot/residual'
import { spectrumPlot } from '../../nodes/plot/spectrum'
import { sweepPlot } from '../../nodes/plot/sweep'
import * as code from '../../src/graph/plots/study'
import { interpolant, ratesOf } from '../../src/plot/time-series'
import { chartOption } from '../../src/plot/chart-option'
import { FIGURES } from '../../src/plot/kinds'
import { comparisonsOf } from '../../src/plot/comparison'
import { pathsCsv, residualsCsv } from '../../src/plot/csv'
import { planParaViewFiles } from '../../src/plot/paraview'
import { plotCsv } from '../../src/plot/plot-csv'
import { probeSummary, readingsOf } from '../../src/plot/readings'
import { spectrumOf } from '../../src/plot/spectrum'
import { plotSvg } from '../../src/plot/svg'
import { LIGHT } from '../../src/plot/theme'
import { thinnedHistory, thinnedOrbit } from '../../src/plot/thinning'
import { toyRun } from '../graph/toys'

const TURN = 2 * Math.PI
const look = { theme: LIGHT }

/** The steps vary by a factor of three. */
const unevenTimes = (steps, duration) =>
  Array.from({ length: steps + 1 }, (_, i) => (duration * (i + (i % steps && 0.5 * Math.sin(1.1 * i)))) / steps)

/** A unit mass on a spring, of frequency `f`, under a unit load that is put on suddenly. */
function oscillator({ f = 2, steps = 400, duration = 5, ...fields } = {}) {
  const [time, omega] = [unevenTimes(steps, duration), TURN * f]
  const u = time.map((t) => (1 - Math.cos(omega * t)) / omega ** 2)
  const v = time.map((t) => Math.sin(omega * t) / omega)
  const energy = {
    kinetic: v.map((each) => each ** 2 / 2),
    strain: u.map((each) => (omega * each) ** 2 / 2),
    work: u,
    dissipated: u.map(() => 0),
  }
  const path = { time, lambda: time.map(() => 1), probes: { u, v }, energy }
  return toyRun({
    node: 'motion',
    kind: 'transient',
    path,
    quantities: { u: 'displacement', v: 'velocity' },
    ...fields,
  })
}

function request(node, runs, params = {}, report = vi.fn(), data = []) {
  const defaults = Object.entries(node.params).map(([name, spec]) => [name, spec.default])
  return node.run({ runs: [runs], data }, { ...Object.fromEntries(defaults), ...params }, { id: 'plot', report, code })
}
const chart = (node, runs, params) => chartOption(request(node, runs, params), runs, { ...look, width: 600 }, FIGURES)
const rowsOf = (csv) => Papa.parse(csv.trim(), { header: true, dynamicTyping: true }).data
const worst = (errors) => errors.reduce((most, error) => Math.max(most, Math.abs(error)), 0)

describe('a time series on uneven steps', () => {
  it('has the exact rates and values of any parabola', () => {
    const [coefficient, step] = [
      fc.double({ min: -3, max: 3, noNaN: true }),
      fc.double({ min: 0.01, max: 1, noNaN: true }),
    ]
    const property = fc.property(coefficient, coefficient, fc.array(step, { minLength: 3 }), (a, b, steps) => {
      let end = 0
      const times = steps.map((each) => (end += each))
      const parabola = (t) => a * t * t + b * t
      const values = times.map(parabola)
      expect(worst(ratesOf(times, values).map((rate, i) => rate - 2 * a * times[i] - b))).toBeLessThan(1e-9)
      const between = (times[0] + 2 * end) / 3
      expect(interpolant(times, values)(between)).toBeCloseTo(parabola(between), 9)
    })
    fc.assert(property, { seed: 1 })
  })
})

describe('a spectrum', () => {
  it('finds a sine of two and a half cycles or more within 0.01 %, whatever its phase, mean and unit', () => {
    const between = (min, max) => fc.double({ min, max, noNaN: true })
    const cycles = fc.integer({ min: 250, max: 2000 }).map((each) => each / 100)
    const property = fc.property(
      cycles,
      between(0, TURN),
      between(-50, 50),
      between(-4, 4),
      (n, phase, mean, power) => {
        const duration = 10 ** power
        const times = unevenTimes(Math.ceil(20 * n), duration)
        const values = times.map((t) => mean + 3 * Math.sin((TURN * n * t) / duration + phase))
        const { frequency, amplitude } = spectrumOf(times, values, 0).peak
        expect(Math.abs((frequency * duration) / n - 1)).toBeLessThan(1e-4)
        expect(Math.abs(amplitude / 3 - 1)).toBeLessThan(0.02)
      },
    )
    fc.assert(property, { seed: 1, numRuns: 40 })
  })

  it('leaves out what comes before `from`', () => {
    const times = unevenTimes(2000, 20)
    const values = times.map((t) => (t < 12 ? 5 * Math.sin(TURN * t) : Math.sin(TURN * 3 * t)))
    expect(spectrumOf(times, values, 0).peak.frequency).toBeCloseTo(1, 2)
    expect(spectrumOf(times, values, 12).peak.frequency).toBeCloseTo(3, 3)
  })

  it('gives no peak rather than a wrong one, when there are too few cycles', () => {
    const times = unevenTimes(100, 1)
    for (const cycles of [0.5, 1.5, 1.6, 2, 2.3])
      for (const phase of [0, 0.8, 1.6, 2.4]) {
        const values = times.map((t) => Math.sin(TURN * cycles * t + phase))
        expect(spectrumOf(times, values, 0).peak?.frequency ?? cycles).toBeCloseTo(cycles, 2)
      }
  })

  it('finds a small vibration on a ramp', () => {
    const times = unevenTimes(500, 1)
    const values = times.map((t) => t + 1e-3 * Math.sin(TURN * 7.3 * t))
    expect(spectrumOf(times, values, 0).peak.frequency).toBeCloseTo(7.3, 2)
  })

  it.each([
    ['a constant', () => 0.1],
    ['zero', () => 0],
    ['a ramp', (t) => t],
    ['a decay', (t) => Math.exp(-3 * t)],
    ['one cycle', (t) => Math.sin(TURN * t)],
  ])('has no peak for %s', (_, signal) => {
    const times = unevenTimes(300, 1)
    expect(spectrumOf(times, times.map(signal), 0).peak).toBeUndefined()
  })
})

describe('thinning', () => {
  const times = unevenTimes(100_000, 100)

  it('keeps a spike of one step, and every point that is in view after zooming in', () => {
    const values = times.map((t, i) => (i === 54_321 ? 9 : i === 777 ? -7 : Math.sin(t)))
    const points = thinnedHistory(times, values, look)
    expect(points.length).toBeLessThan(2100)
    expect(points.filter(([, y]) => Math.abs(y) > 1).map(([, y]) => y)).toEqual([-7, 9])
    const inView = (t) => t >= 40 && t <= 40.2
    const zoomed = thinnedHistory(times, values, { ...look, detail: { x: [40, 40.2] } })
    expect(zoomed.map(([t]) => t).filter(inView)).toEqual(times.filter(inView))
  })

  it('draws a thousand turns of a circle whole, with few points and no chord', () => {
    const [xs, ys] = [Math.cos, Math.sin].map((each) => times.map((t) => each(TURN * 10.0007 * t)))
    const points = thinnedOrbit(xs, ys, look)
    const lengths = points.slice(1).map(([x, y], i) => Math.hypot(x - points[i][0], y - points[i][1]) || 0)
    expect(points.length).toBeLessThan(3000)
    expect(worst(lengths)).toBeLessThan(0.1)
    expect(lengths.reduce((sum, each) => sum + each)).toBeGreaterThan(TURN)
  })
})

describe('the plots of a motion', () => {
  it('draws the history of the probes that read the same quantity as the first, with units', () => {
    const run = oscillator({ units: { probes: { u: 'mm', v: 'mm/s' } } })
    const { series, xAxis, yAxis } = chart(historyPlot, [run])
    expect(series.map(({ data }) => data)).toEqual([run.path.time.map((t, i) => [t, run.path.probes.u[i]])])
    expect([xAxis.name, yAxis.name]).toEqual(['Time (s)', 'u (mm)'])
    expect(chart(historyPlot, [run], { y: 'v, lambda' }).legend.data).toEqual(['v', 'λ'])
    expect(chart(phasePlot, [run], { x: 'v' }).yAxis.name).toBe('Rate of v (mm/s²)')
  })

  it('differentiates a probe to second order', () => {
    const errorWith = (steps) => {
      const rows = rowsOf(plotCsv(request(phasePlot, [oscillator()], { from: 1 }), [oscillator({ steps })]))
      expect(rows[0].time).toBeGreaterThanOrEqual(1)
      return worst(rows.map(({ rate, time }) => rate - Math.sin(2 * TURN * time) / (2 * TURN)))
    }
    expect(errorWith(400) / errorWith(800)).toBeGreaterThan(3.5)
  })

  it('labels the peak of the spectrum', () => {
    const runs = [oscillator({ f: 2.5 })]
    expect(plotSvg(request(spectrumPlot, runs), runs)).toContain('f = 2.5<')
  })

  it('shows the energies, and a balance that tells when some is lost', () => {
    const sound = oscillator()
    expect(chart(energyPlot, [sound]).legend.data).toEqual(['kinetic', 'strain', 'work', 'dissipated', 'balance'])
    const { time, energy } = sound.path
    const work = energy.work.map((each, i) => each + time[i] + 7)
    const leaking = { ...sound, path: { ...sound.path, energy: { ...energy, work } } }
    const [{ data }] = chart(energyPlot, [leaking], { show: 'balance' }).series
    expect(worst(data.map(([t, balance]) => balance + t))).toBeLessThan(1e-12)
  })

  it.each([historyPlot, phasePlot, spectrumPlot, energyPlot])('$type names a run that is no motion', (node) => {
    const [runs, report] = [[toyRun({ node: 'static' }), oscillator({ status: 'stopped' })], vi.fn()]
    const measured = { name: 'Test', style: 'points', points: [[1, 0.5]] }
    const plot = request(node, runs, {}, report, [[measured]])
    expect(report.mock.calls).toEqual([['warning', expect.stringMatching(/"static" are not motions/)]])
    expect(plotSvg(plot, runs)).toMatch(/stopped/)
    expect(Object.values(rowsOf(plotCsv(plot, runs)).at(-1)).slice(1, 5)).toEqual(['Test', 'table', 1, 0.5])
  })

  it.each([historyPlot, phasePlot, spectrumPlot, energyPlot, pathPlot])('$type takes a run of any length', (node) => {
    const begun = (count) => {
      const values = Array.from({ length: count }, (_, i) => i)
      return oscillator({ path: { time: values, lambda: values, probes: { u: values } } })
    }
    for (const run of [0, 1, 2].map(begun)) expect(plotSvg(request(node, [run]), [run])).not.toContain('NaN')
    const { series } = chart(node, [oscillator({ steps: 50_000, duration: 200 })])
    expect(worst(series.map(({ data }) => data.length))).toBeLessThan(4000)
  })

  it('refuses a probe that no run has, and warns of a start after the end', () => {
    expect(() => request(historyPlot, [oscillator()], { y: 'u, w' })).toThrow(/"w"/)
    const report = vi.fn()
    request(spectrumPlot, [oscillator()], { from: 9 }, report)
    expect(report).toHaveBeenCalledWith('warning', expect.stringContaining('ends before the time 9'))
  })

  it('draws a motion over a path as one line', () => {
    const { series } = chart(pathPlot, [oscillator()])
    expect(series.map(({ type, data }) => [type, data.length])).toEqual([['line', 401]])
  })

  it('puts thinned residuals at their own steps', () => {
    const runs = [oscillator({ residuals: [[1e-9], [1e-8]], residualSteps: [1, 65] })]
    expect(chart(residualPlot, runs).series[0].data.map(([step]) => step)).toEqual([1, 65])
    expect(rowsOf(residualsCsv(runs)).map(({ step }) => step)).toEqual([1, 65])
  })

  it('samples the residuals of many steps, and keeps the last', () => {
    const runs = [oscillator({ residuals: Array.from({ length: 998 }, () => [1, 1e-9]) })]
    const [, ends] = chart(residualPlot, runs).series
    expect(ends.data.length).toBeLessThan(70)
    expect(ends.data.at(-1)[0]).toBe(998)
  })

  it.each([
    ['largest', (f) => 2 / (TURN * f) ** 2, 'u'],
    ['smallest', (f) => -1 / (TURN * f), 'v'],
    ['magnitude', (f) => 1 / (TURN * f), 'v'],
    ['frequency', (f) => f, 'u'],
  ])('sweeps the %s of a probe', (result, exact, probe) => {
    const runs = [1, 2, 3].map((f) => oscillator({ f, parameters: { f }, sweep: { label: 'Toy', names: { f: 'f' } } }))
    const [{ data }] = chart(sweepPlot, runs, { result, probe }).series
    expect(data).toHaveLength(3)
    for (const [f, value] of data) expect(value / exact(f)).toBeCloseTo(1, 2)
  })
})

describe('the tables and files of a motion', () => {
  const path = { time: [2, 2.5, 4, 7], lambda: [1, 1, 1, 1], probes: { w: [0, 3, -1, 2] } }
  const run = toyRun({ kind: 'transient', path })

  it('give the extremes of a probe with their times', () => {
    expect(readingsOf(run).map(({ title, time, probes }) => [title, time, probes.w])).toEqual([
      ['largest w', 2.5, 3],
      ['smallest w', 4, -1],
      ['last point', 7, 2],
    ])
    expect(probeSummary([run], 'w')).toBe('−1 … 3')
    expect(rowsOf(pathsCsv([run])).map(({ time }) => time)).toEqual(path.time)
  })

  it('give ParaView the true time', () => {
    const solution = { frames: [0, 1, 3], fields: () => [] }
    const [, collection] = planParaViewFiles([run], () => solution).find(([name]) => name.endsWith('.pvd'))
    expect([...collection().matchAll(/timestep="(.*?)"/g)].map(([, time]) => Number(time))).toEqual([2, 2.5, 7])
  })

  it('compare integrators that share a solver', () => {
    const runs = ['alpha', 'bdf'].map((integrator) => ({ ...run, solver: 'newton', integrator }))
    expect(comparisonsOf(runs)[0].methods.map(({ integrator }) => integrator)).toEqual(['alpha', 'bdf'])
  })
})
