import type { PathEvent, Reading, Run } from '../graph/result'
import { EVENT_TEXT, formatNumber, readingColumn } from './format'
import { showsStability, stabilityCurve, stabilityKey } from './stability'
import { thinnedOrbit } from './thinning'
import {
  curve,
  failureMark,
  line,
  marks,
  runsOf,
  separatePoints,
  thinLine,
  trunksOf,
  type Axis,
  type Figure,
  type Look,
  type Point,
  type Series,
  type Trace,
} from './traces'
import { probeUnit, withUnit } from './units'

interface Axes {
  readonly x: string
  readonly y: string
}

/** A branch shares its trunk's legend entry, unless either has a failure to report there. */
export function pathLegend(traces: readonly Trace[]): string[] {
  const stability = showsStability(traces)
  const trunks = trunksOf(runsOf(traces))
  return traces.map((own, i) => {
    const { name } = own.failure || traces[trunks[i]].failure ? own : traces[trunks[i]]
    return stability && own.run.kind === 'path' && !own.run.path.unstable ? `${name} (stability unknown)` : name
  })
}

export function pathFigure(axes: Axes, traces: readonly Trace[], look: Look): Figure {
  const labelled = new Set<string>()
  const stability = showsStability(traces)
  const trunks = trunksOf(runsOf(traces))
  const legend = pathLegend(traces)
  const crowd = crowdOf(traces)
  const series = traces.flatMap((own, i) => {
    if (own.run.kind === 'modes') return []
    if (own.run.kind === 'transient') return motion(own, axes, look)
    // A branch is drawn with its trunk's pen.
    const trunk = traces[trunks[i]]
    const trace = { ...trunk, run: own.run, failure: own.failure, name: legend[i] }
    const note = legend[i].startsWith(own.name) ? undefined : own.name.replace(`${trunk.name}, `, '')
    const points = pointsOf(own.run, axes).map(([x, y]): Point => (note ? [x, y, note] : [x, y]))
    const draw = own.run.kind !== 'path' ? separatePoints : stability ? stabilityCurve : curve
    return [
      ...draw(trace, points, look),
      ...events(trace, axes, labelled, crowd, look),
      ...trial(trace, axes, points.at(-1), labelled, look),
      ...failureMark(trace, points.at(-1) ?? (trace.run.trial && locate(trace.run.trial, axes)), look),
    ]
  })
  // A load–deflection curve has λ on the vertical axis. On the horizontal axis, λ is as often a velocity or a Reynolds
  // number.
  return {
    x: axisOf(axes.x, 'Parameter λ', traces),
    y: { ...axisOf(axes.y, 'Load factor λ', traces), floor: look.compact ? undefined : roomBelow(traces, axes) },
    series: [...series, ...stabilityKey(traces, look)],
  }
}

function motion(trace: Trace, { x, y }: Axes, look: Look): Series[] {
  const [xs, ys] = [x, y].map((name) => readingColumn(trace.run, name))
  const points = xs && ys ? thinnedOrbit(xs, ys, look) : []
  return [thinLine({ ...trace, dash: 'solid' }, points, look), ...failureMark(trace, points.at(-1), look)]
}

const axisOf = (name: string, lambda: string, traces: readonly Trace[]): Axis => ({
  name: name === 'lambda' ? lambda : withUnit(name, probeUnit(runsOf(traces), name)),
  scale: 'linear',
})

/** The share of the curves' height that a label takes in a short plot. */
const LABEL_HEIGHT = 0.2

/** How low the axis must reach for the labels under the troughs to stay clear of it. */
function roomBelow(traces: readonly Trace[], axes: Axes): number | undefined {
  const troughs = traces.flatMap(({ run }) => troughsOf(run).map((event) => locate(event, axes)[1]))
  if (axes.x === 'lambda' || troughs.length === 0) return undefined
  const heights = traces.flatMap(({ run }) => readingColumn(run, axes.y) ?? [])
  const range = heights.reduce((a, b) => Math.max(a, b), 0) - heights.reduce((a, b) => Math.min(a, b), 0)
  return Math.min(...troughs) - LABEL_HEIGHT * range
}

/** The limit points at which the load had been falling. */
function troughsOf({ events }: Run): PathEvent[] {
  const limits = events.filter(({ kind }) => kind === 'limit')
  return limits.filter(({ lambda }, k) => lambda < (k > 0 ? limits[k - 1].lambda : 0))
}

/** A point for each of the path's. */
function pointsOf(run: Run, { x, y }: Axes): Point[] {
  const [xs, ys] = [readingColumn(run, x), readingColumn(run, y)]
  return xs && ys ? xs.map((value, i) => [value, ys[i]]) : []
}

function locate({ lambda, probes }: Reading, { x, y }: Axes, note?: string): Point {
  const values = new Map([...Object.entries(probes), ['lambda', lambda]])
  return [values.get(x) ?? NaN, values.get(y) ?? NaN, note]
}

/** Several runs find the same point, and only the first labels it. */
function firstTime(labelled: Set<string>, label: string): boolean {
  return !labelled.has(label) && Boolean(labelled.add(label))
}

const EVENT_SYMBOLS: Record<PathEvent['kind'], string> = {
  limit: 'diamond',
  bifurcation: 'circle',
  hopf: 'triangle',
  yield: 'rect',
}

function eventLabel({ kind, lambda, omega, multiplicity }: PathEvent): string {
  const load = `λ = ${formatNumber(lambda)}`
  if (kind === 'limit') return load
  const frequency = omega === undefined ? '' : `, ω = ${formatNumber(omega)}`
  return `${EVENT_TEXT[kind]}${multiplicity ? ` ×${multiplicity}` : ''}, ${load}${frequency}`
}

/** The labels of more runs than this would cover their curves. */
const MOST_LABELLED = 3

/**
 * The critical points that get no label, because too many runs have different ones. Those on the outside of the bundle
 * of curves keep theirs: the highest peak, the lowest trough, and the first of the other kinds.
 */
function crowdOf(traces: readonly Trace[]): Set<PathEvent> {
  const runs = runsOf(traces).filter(({ events }) => events.length > 0)
  if (new Set(runs.map(({ events }) => eventLabel(events[0]))).size <= MOST_LABELLED) return new Set()
  const crowd = new Set(runs.flatMap(({ events }) => events).sort((a, b) => a.lambda - b.lambda))
  const [all, troughs] = [[...crowd], new Set(runs.flatMap(troughsOf))]
  const outermost = [
    all.findLast((event) => event.kind === 'limit' && !troughs.has(event)),
    all.find((event) => troughs.has(event)),
    ...['bifurcation', 'hopf'].map((wanted) => all.find(({ kind }) => kind === wanted)),
  ]
  for (const event of outermost) if (event) crowd.delete(event)
  return crowd
}

function events(
  trace: Trace,
  axes: Axes,
  labelled: Set<string>,
  crowd: ReadonlySet<PathEvent>,
  { theme, compact }: Look,
): Series[] {
  const [trough, peak, aside] =
    axes.x === 'lambda' ? (['left', 'right', 'top'] as const) : (['bottom', 'top', 'right'] as const)
  const troughs = troughsOf(trace.run)
  return trace.run.events.map((event) => {
    // A limit point's label goes outside the bend.
    const position = event.kind !== 'limit' ? aside : troughs.includes(event) ? trough : peak
    const text = eventLabel(event)
    const isPlain = crowd.has(event)
    const show = !compact && !isPlain && firstTime(labelled, text)
    const halo = { textBorderColor: theme.background, textBorderWidth: 3 }
    return marks(trace, [locate(event, axes, EVENT_TEXT[event.kind])], {
      symbol: EVENT_SYMBOLS[event.kind],
      symbolSize: compact ? 7 : isPlain ? 9 : 11,
      z: isPlain ? 5 : 6,
      itemStyle: {
        opacity: 1,
        color: isPlain ? trace.colour : theme.text,
        borderColor: isPlain ? theme.text : theme.background,
        borderWidth: 1,
      },
      label: {
        show,
        formatter: () => text,
        position,
        distance: 2,
        color: theme.text,
        fontSize: 11,
        ...halo,
      },
      labelLayout: { hideOverlap: true, ...(event.kind !== 'limit' && position === 'right' && { dy: 9 }) },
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
