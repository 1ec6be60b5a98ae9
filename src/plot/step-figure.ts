import type { PlotRequest, Reading, StepCurve } from '../graph/result'
import { readingAt } from './format'
import type { Sheet } from './sheet'
import { runColour } from './theme'
import {
  curve,
  failureMark,
  lastDrawn,
  line,
  marks,
  penAt,
  runsOf,
  type Figure,
  type Look,
  type Pen,
  type Point,
  type Trace,
} from './traces'
import { probeUnit, withUnit } from './units'

/** Poles further off than this many Padé steps have no bearing on the step. */
const NEAR = 4

export function stepFigure({ show, x }: PlotRequest<'step'>, traces: readonly Trace[], look: Look): Figure {
  const [series, pade] = ['Series', 'Padé'].map((name, k) =>
    penAt(name, runColour(look.theme, traces.length + k), k + 1, 3),
  )
  const stepEnd = (pen: Pen, at: Point): Figure['series'][number] =>
    marks(pen, [[at[0], at[1], 'the step ends here']], { symbolSize: 11 })

  if (show === 'poles') {
    const drawn = traces.flatMap((trace) => {
      const { poles = [], padeStep = 1 } = trace.run.step ?? {}
      const near = poles
        .filter(({ re, im }) => Math.hypot(re, im) < NEAR * padeStep)
        .map(({ re, im }): Point => [re, im])
      return [
        marks({ ...trace, name: 'Poles', symbol: 'circle' }, near, { symbolSize: 7 }),
        stepEnd(series, [1, 0]),
        stepEnd(pade, [padeStep, 0]),
      ]
    })
    return {
      x: { name: 'Real part, in steps of the series', scale: 'linear' },
      y: { name: 'Imaginary part', scale: 'linear' },
      series: drawn,
    }
  }

  const pointOf = ({ lambda, probes }: Reading): Point => [probes[x], lambda]
  const drawn = traces.flatMap((trace) => {
    const { path, step } = trace.run
    const truth = path.lambda.map((lambda, i): Point => [path.probes[x]?.[i] ?? NaN, lambda])
    const inView = viewAround(truth)
    const approximant = (pen: Pen, { points, end }: StepCurve): Figure['series'] => [
      line(
        pen,
        points.map(pointOf).map((point) => (inView(point) ? point : [NaN, NaN])),
        look,
      ),
      ...(end && inView(pointOf(end)) ? [stepEnd(pen, pointOf(end))] : []),
    ]
    const approximants = step ? [...approximant(series, step.series), ...approximant(pade, step.pade)] : []
    return [...curve(trace, truth, look), ...failureMark(trace, lastDrawn(truth), look), ...approximants]
  })
  return {
    x: { name: withUnit(x, probeUnit(runsOf(traces), x)), scale: 'linear' },
    y: { name: 'Load factor λ', scale: 'linear' },
    series: drawn,
    caveat: 'Approximants hold only up to their marks',
  }
}

/** A series runs off to infinity, which would leave nothing else to see. */
function viewAround(points: readonly Point[]): (point: Point) => boolean {
  const ranges = [0, 1].map((c) => {
    const values = points.map((point) => point[c] as number)
    const [low, high] = [Math.min(...values), Math.max(...values)]
    return [low - 0.2 * (high - low), high + 0.2 * (high - low)]
  })
  return (point) => ranges.every(([low, high], c) => (point[c] as number) >= low && (point[c] as number) <= high)
}

export function stepSheet({ show, x }: PlotRequest<'step'>, traces: readonly Trace[]): Sheet {
  const probes = Object.keys(traces.at(0)?.run.path.probes ?? {})
  const rowsOf = (curve: string, legend: string, points: readonly Reading[] = []): Sheet['rows'] =>
    points.map((point) => ({
      legend,
      cells: [curve, '', '', point.lambda, ...probes.map((name) => point.probes[name])],
    }))
  const rows = traces.flatMap(({ name, run }) => [
    ...rowsOf('series', 'Series', run.step?.series.points),
    ...rowsOf('pade', 'Padé', run.step?.pade.points),
    ...(run.step?.poles ?? []).map(({ re, im }) => ({ legend: 'Poles', cells: ['pole', re, im] })),
    ...rowsOf(
      'path',
      name,
      run.path.lambda.map((_, point) => readingAt(run, point)),
    ),
  ])
  const header = ['curve', 're', 'im', 'lambda', ...probes]
  const shown = rows.filter(({ legend }) => (legend === 'Poles') === (show === 'poles'))
  return { header, axes: show === 'poles' ? [1, 2] : [header.lastIndexOf(x), 3], rows: shown }
}
