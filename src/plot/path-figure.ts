import type { Reading, Run } from '../graph/result'
import { EVENT_TEXT, formatNumber } from './format'
import {
  curve,
  fateMark,
  line,
  marks,
  type Axis,
  type Figure,
  type Look,
  type Point,
  type Series,
  type Trace,
} from './traces'

interface Axes {
  readonly x: string
  readonly y: string
}

export function pathFigure(axes: Axes, traces: readonly Trace[], look: Look): Figure {
  const labelled = new Set<string>()
  const series = traces.flatMap((trace) => {
    const points = pointsOf(trace.run, axes)
    return [
      ...(trace.run.kind === 'path' ? curve(trace, points, look) : separatePoints(trace, points, look)),
      ...events(trace, axes, labelled, look),
      ...trial(trace, axes, points.at(-1), labelled, look),
      ...fateMark(trace, points.at(-1) ?? (trace.run.trial && locate(trace.run.trial, axes)), look),
    ]
  })
  // λ stands upright in a load–deflection curve. Across the page it is as often a velocity or a Reynolds number.
  return { x: axisOf(axes.x, 'Parameter λ'), y: axisOf(axes.y, 'Load factor λ'), series }
}

const axisOf = (name: string, lambda: string): Axis => ({ name: name === 'lambda' ? lambda : name, scale: 'linear' })

/** A point for each of the path's. */
export function pointsOf({ path }: Run, { x, y }: Axes): Point[] {
  const columns = new Map([...Object.entries(path.probes), ['lambda', path.lambda]])
  const [xs, ys] = [columns.get(x), columns.get(y)]
  return xs && ys ? xs.map((value, i) => [value, ys[i]]) : []
}

function locate({ lambda, probes }: Reading, { x, y }: Axes, note?: string): Point {
  const values = new Map([...Object.entries(probes), ['lambda', lambda]])
  return [values.get(x) ?? NaN, values.get(y) ?? NaN, note]
}

/** Each run's symbol is smaller than the last, so that coinciding ones nest. */
function separatePoints(trace: Trace, points: Point[], look: Look): Series[] {
  // The empty line gives the legend its usual icon.
  return [line(trace, [], look), marks(trace, points, { symbolSize: (look.compact ? 9 : 18) * (1 - 0.7 * trace.rank) })]
}

/** Several runs find the same point, and only the first labels it. */
function firstTime(labelled: Set<string>, label: string): boolean {
  return !labelled.has(label) && Boolean(labelled.add(label))
}

function events(trace: Trace, axes: Axes, labelled: Set<string>, { theme, compact }: Look): Series[] {
  const [trough, peak] = axes.x === 'lambda' ? (['left', 'right'] as const) : (['bottom', 'top'] as const)
  return trace.run.events.map((event, i, all) => {
    // The label goes outside the bend.
    const position = event.lambda < (all[i - 1]?.lambda ?? 0) ? trough : peak
    const text = `λ = ${formatNumber(event.lambda)}`
    const show = !compact && firstTime(labelled, text)
    return marks(trace, [locate(event, axes, EVENT_TEXT[event.kind])], {
      symbol: event.kind === 'limit' ? 'diamond' : 'triangle',
      symbolSize: compact ? 7 : 11,
      z: 5,
      itemStyle: { opacity: 1, color: theme.text, borderColor: theme.background, borderWidth: 1 },
      label: { show, formatter: () => text, position, distance: 2, color: theme.text, fontSize: 11 },
      labelLayout: { hideOverlap: true },
    })
  })
}

/** The point that a correction started from, tied to where it ended. */
function trial(trace: Trace, axes: Axes, end: Point | undefined, labelled: Set<string>, look: Look): Series[] {
  if (!trace.run.trial) return []
  const { theme, compact } = look
  const start = locate(trace.run.trial, axes, 'trial point')
  const show = !compact && firstTime(labelled, String(start))
  const mark = marks(trace, [start], {
    symbol: 'circle',
    symbolSize: compact ? 5 : 8,
    itemStyle: { opacity: 1, color: theme.muted },
    label: { show, formatter: () => 'trial', position: 'left', color: theme.muted, fontSize: 11 },
  })
  if (!end || trace.run.status !== 'converged') return [mark]
  const lineStyle = { width: 1, type: 'dotted', color: theme.muted } as const
  return [mark, { ...line(trace, [start, end], look), lineStyle, silent: true, tooltip: { show: false } }]
}
