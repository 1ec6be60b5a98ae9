/** What the plots of a motion draw. Their charts, their CSV files and the ring of the 3D view all start from this. */
import type { Energies, PlotRequest, Run } from '../graph/result'
import { indexAt, magnitudeOf, ratesOf, type Values } from './time-series'
import { readingColumn } from './format'
import { spectrumOf, type Peak, type Spectrum } from './spectrum'
import { runColour } from './theme'
import { penAt, runsOf, type Axis, type Look, type Trace } from './traces'
import { energyUnit, modeUnit, probeUnit, rateUnit, timeUnit, withUnit } from './units'

export type MotionPlot = PlotRequest<'history' | 'phase' | 'spectrum' | 'energy'>

export interface MotionCurve {
  readonly trace: Trace
  readonly xs: Values
  readonly ys: Values
  /** The index of its first point in the run's path. The points of a spectrum are not those of the path. */
  readonly firstPoint?: number
  readonly peak?: Peak
}

/** An axis, and the heading of its column in a CSV file. */
interface NamedAxis extends Axis {
  readonly column: string
}

export interface MotionCurves {
  readonly x: NamedAxis
  readonly y: NamedAxis
  readonly curves: readonly MotionCurve[]
}

export function motionCurves(plot: MotionPlot, all: readonly Trace[], look: Look): MotionCurves {
  const traces = all.filter(({ run }) => run.kind === 'transient')
  switch (plot.kind) {
    case 'history':
      return histories(plot, traces, look)
    case 'energy':
      return energies(plot, traces, look)
    case 'phase':
      return orbits(plot, traces)
    case 'spectrum':
      return spectra(plot, traces)
  }
}

const timesOf = ({ path }: Run): readonly number[] => path.time ?? []

const symbolOf = (name: string): string => (name === 'lambda' ? 'λ' : name)

const axis = (column: string, title: string, unit: string): NamedAxis => ({
  column,
  name: withUnit(title, unit),
  scale: 'fitted',
})

/** Several quantities against time. They differ in colour if there is one run, and otherwise in their dashes. */
function againstTime(
  traces: readonly Trace[],
  titles: readonly string[],
  columnOf: (run: Run, k: number) => Values | undefined,
  { theme }: Look,
): Omit<MotionCurves, 'y'> {
  const penOf = (trace: Trace, k: number): Trace => {
    if (titles.length === 1) return trace
    const isAlone = traces.length === 1
    const name = isAlone && !trace.failure ? titles[k] : `${trace.name}, ${titles[k]}`
    const pen = penAt(name, isAlone ? runColour(theme, k) : trace.colour, k, titles.length)
    return { ...trace, ...pen, ...(isAlone && { dash: 'solid' }) }
  }
  const curves = traces.flatMap((trace) =>
    titles.flatMap((_, k) => {
      const ys = columnOf(trace.run, k)
      return ys ? [{ trace: penOf(trace, k), xs: timesOf(trace.run), ys, firstPoint: 0 }] : []
    }),
  )
  return { x: axis('time', 'Time', timeUnit(runsOf(traces))), curves }
}

function histories({ y }: PlotRequest<'history'>, traces: readonly Trace[], look: Look): MotionCurves {
  const [unit = '', other] = new Set(y.map((name) => probeUnit(runsOf(traces), name)))
  const titles = y.map(symbolOf)
  return {
    ...againstTime(traces, titles, (run, k) => readingColumn(run, y[k]), look),
    y: axis(y.length === 1 ? y[0] : 'value', titles.join(', '), other === undefined ? unit : ''),
  }
}

/** How far the energies are from adding up, counted from the start. */
function balanceOf({ kinetic, strain, dissipated, work }: Energies): number[] {
  const total = (i: number): number => kinetic[i] + strain[i] + dissipated[i] - work[i]
  return kinetic.map((_, i) => total(i) - total(0))
}

function energies({ show }: PlotRequest<'energy'>, traces: readonly Trace[], look: Look): MotionCurves {
  const names = show === 'all' ? (['kinetic', 'strain', 'work', 'dissipated', 'balance'] as const) : [show]
  const columnOf = ({ path: { energy } }: Run, k: number): Values | undefined =>
    energy && (names[k] === 'balance' ? balanceOf(energy) : energy[names[k]])
  return {
    ...againstTime(traces, names, columnOf, look),
    y: axis('energy', show === 'all' ? 'Energy' : 'Energy balance', energyUnit(runsOf(traces))),
  }
}

function orbits({ x, y, from }: PlotRequest<'phase'>, traces: readonly Trace[]): MotionCurves {
  const runs = runsOf(traces)
  const curves = traces.flatMap((trace) => {
    const [times, xs] = [timesOf(trace.run), readingColumn(trace.run, x)]
    const ys = y ? readingColumn(trace.run, y) : xs && ratesOf(times, xs)
    const before = indexAt(times, from)
    const firstPoint = times[before] < from ? before + 1 : before
    return xs && ys ? [{ trace, xs: xs.slice(firstPoint), ys: ys.slice(firstPoint), firstPoint }] : []
  })
  return {
    x: axis(x, symbolOf(x), probeUnit(runs, x)),
    y: y ? axis(y, symbolOf(y), probeUnit(runs, y)) : axis('rate', x && `Rate of ${symbolOf(x)}`, rateUnit(runs, x)),
    curves,
  }
}

/** A chart is described again at each change of its size, which must not cost a transform. */
const transformed = new WeakMap<readonly number[], Map<string, Spectrum>>()

/** Nothing if the run is no motion, or lacks the probe. */
export function spectrumOfProbe(run: Run, probe: string, from: number): Spectrum | undefined {
  const values = readingColumn(run, probe)
  if (!values || !run.path.time) return undefined
  const [known, key] = [transformed.get(values) ?? new Map<string, Spectrum>(), `${from} ${values.length}`]
  const spectrum = known.get(key) ?? spectrumOf(run.path.time, values, from)
  transformed.set(values, known.set(key, spectrum))
  return spectrum
}

/** Unless it is told otherwise, the plot reaches this many times as far as the amplitudes exceed `OF_NOTE` of the largest. */
const [REACH, OF_NOTE] = [1.5, 0.01]

function reachOf(spectra: readonly Spectrum[]): number {
  const least = OF_NOTE * magnitudeOf(spectra.map(({ amplitudes }) => magnitudeOf(amplitudes) || 0))
  const ends = spectra.map(
    ({ frequencies, amplitudes }) => frequencies[amplitudes.findLastIndex((each) => each >= least)] ?? 0,
  )
  return REACH * magnitudeOf(ends)
}

function spectra({ probe, from, upTo }: PlotRequest<'spectrum'>, traces: readonly Trace[]): MotionCurves {
  const runs = runsOf(traces)
  const found = traces.flatMap((trace) => {
    const spectrum = spectrumOfProbe(trace.run, probe, from)
    return spectrum ? [{ trace, ...spectrum }] : []
  })
  const highest = upTo || reachOf(found)
  const curves = found.map(({ trace, frequencies, amplitudes, peak }) => {
    const end = indexAt(frequencies, highest) + 1
    return { trace, xs: frequencies.subarray(0, end), ys: amplitudes.subarray(0, end), peak }
  })
  return {
    x: axis('frequency', 'Frequency', modeUnit(runs, 'frequency')),
    y: { ...axis('amplitude', probe && `Amplitude of ${symbolOf(probe)}`, probeUnit(runs, probe)), scale: 'linear' },
    curves,
  }
}
