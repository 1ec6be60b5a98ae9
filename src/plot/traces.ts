import type { LineSeriesOption, ScatterSeriesOption } from 'echarts/charts'
import type { PlotRequest, Run } from '../graph/result'
import { runNames, STATUS_TEXT } from './format'
import { runColour, type PlotTheme } from './theme'

export type Series = LineSeriesOption | ScatterSeriesOption

/** The third entry, if any, is what a tooltip says about the point. */
export type Point = [x: number, y: number, note?: string]

export type Interval = readonly [low: number, high: number]

export interface Look {
  readonly theme: PlotTheme
  /** A thumbnail: no legend, labels or interaction. */
  readonly compact?: boolean
  /** Whether runs are still in progress. Their status `stopped` is then not shown as a failure. */
  readonly live?: boolean
  /** The part of each axis that is zoomed in on, where a long curve needs more of its points. */
  readonly detail?: { readonly x?: Interval; readonly y?: Interval }
}

/** How a curve is drawn. Curves often coincide, so they differ in dash and symbol as well as colour. */
export interface Pen {
  readonly name: string
  readonly colour: string
  readonly symbol: string
  readonly dash: 'solid' | number[]
  /** Its place among the plot's traces, from 0 to just under 1. */
  readonly rank: number
}

/** A run, and how it is drawn. */
export interface Trace extends Pen {
  readonly run: Run
  /** The status in words, if the run did not converge. */
  readonly failure?: string
}

export interface Axis {
  /** It reaches down to this value at least. */
  readonly floor?: number
  readonly name: string
  /**
   * `linear` includes zero, and `fitted` need not. On `decades`, points are given by their logarithm: ECharts' own such
   * axis ticks only every tenth decade.
   */
  readonly scale: 'linear' | 'fitted' | 'count' | 'decades'
}

/** What a kind of plot contributes. The frame around it is the same for all. */
export interface Figure {
  readonly x: Axis
  readonly y: Axis
  /** The axis on which the pointer picks points, if not x. With `points` it must be on one. */
  readonly hoverAlong?: 'y' | 'points'
  readonly series: readonly Series[]
  /** Whether it is a drawing, with one scale on both axes and no numbers on them. */
  readonly isDrawing?: boolean
  /** A warning to show with the plot. */
  readonly caveat?: string
}

const SYMBOLS = ['emptyCircle', 'emptyRect', 'emptyTriangle', 'emptyDiamond', 'circle', 'rect', 'triangle']
const DASHES: Pen['dash'][] = ['solid', [9, 6], [2, 5], [12, 5, 2, 5], [5, 9], [2, 3, 2, 9]]
const SYMBOLS_PER_CURVE = 6
const CROSS = 'path://M2 0L5 3L8 0L10 2L7 5L10 8L8 10L5 7L2 10L0 8L3 5L0 2Z'

/** More curves than this cannot be told apart, and would stall the page. */
const MAX_CURVES = 100

export function penAt(name: string, colour: string, place: number, count: number): Pen {
  return {
    name,
    colour,
    symbol: SYMBOLS[place % SYMBOLS.length],
    dash: DASHES[place % DASHES.length],
    rank: place / count,
  }
}

export const runsOf = (traces: readonly Trace[]): Run[] => traces.map(({ run }) => run)

export const isFailed = ({ status }: Run, { live }: Look): boolean =>
  status === 'not-converged' || (status === 'stopped' && !live)

/**
 * For each run, the index of the path that it branches from, or else its own. A branch has the analysis, solver and
 * swept values of its trunk, and a label that extends the trunk's.
 */
export function trunksOf(runs: readonly Run[]): number[] {
  const labelOf = ({ sweep, label, distinction }: Run): string =>
    (sweep?.label ?? label).replace(` (${distinction})`, '')
  const firsts = new Map<string, number>()
  return runs.map((run, index) => {
    const key = JSON.stringify([run.node, run.solver, run.accelerator, run.integrator, run.parameters])
    const first = firsts.get(key) ?? index
    firsts.set(key, first)
    return labelOf(run).startsWith(`${labelOf(runs[first])}, `) ? first : index
  })
}

/** The few points of a summary are no curve. Only its modes are whole. */
export const isDrawable = ({ summary }: Run, { kind }: Pick<PlotRequest, 'kind'>): boolean =>
  !summary || kind === 'modes'

/** A run's colour follows its trunk's place in the whole result, so that it is the same in every plot and table. */
export function tracesOf(plot: Pick<PlotRequest, 'kind' | 'analyses'>, runs: readonly Run[], look: Look): Trace[] {
  const shown = [...runs.entries()].filter(([, run]) => plot.analyses.includes(run.node) && isDrawable(run, plot))
  const names = runNames(shown.map(([, run]) => run))
  const trunks = trunksOf(runs.slice(0, (shown.at(-1)?.[0] ?? 0) + 1))
  return shown.map(([index, run], place) => {
    const failure = isFailed(run, look) ? STATUS_TEXT[run.status] : undefined
    const name = failure ? `${names[place]} (${failure})` : names[place]
    return { ...penAt(name, runColour(look.theme, trunks[index]), place, shown.length), run, failure }
  })
}

/** Draws all the curves, or an even sample of them. */
export function sampled<Curve>(curves: readonly Curve[], draw: (shown: readonly Curve[]) => Figure): Figure {
  if (curves.length <= MAX_CURVES) return draw(curves)
  const stride = (curves.length - 1) / (MAX_CURVES - 1)
  const shown = Array.from({ length: MAX_CURVES }, (_, i) => curves[Math.round(i * stride)])
  return withCaveat(draw(shown), `${MAX_CURVES} of ${curves.length.toLocaleString('en')} curves`)
}

/** The new caveat comes before any that the figure has. */
export const withCaveat = (figure: Figure, caveat: string | false): Figure =>
  caveat ? { ...figure, caveat: figure.caveat ? `${caveat}; ${figure.caveat}` : caveat } : figure

export const isDrawn = ([x, y]: Point): boolean => Number.isFinite(x) && Number.isFinite(y)

export const lastDrawn = (points: readonly Point[]): Point | undefined => points.findLast(isDrawn)

/** A point with a NaN breaks the line. */
export function line({ name, colour, symbol, dash }: Pen, data: Point[], { compact }: Look): LineSeriesOption {
  return {
    type: 'line',
    name,
    data,
    color: colour,
    symbol,
    symbolSize: compact ? 3 : 6,
    showSymbol: false,
    lineStyle: { width: compact ? 1.5 : 2, type: dash },
    emphasis: { disabled: compact },
  }
}

/** For a motion, whose swings lie close together. */
export function thinLine(pen: Pen, data: Point[], look: Look): LineSeriesOption {
  return {
    ...line(pen, data, look),
    lineStyle: { width: look.compact ? 0.8 : 1.2, type: pen.dash },
    // The line has no symbols, so the legend must show none. The point under the pointer gets one.
    itemStyle: { opacity: 0 },
    emphasis: { disabled: look.compact, itemStyle: { opacity: 1 } },
  }
}

/** Marks that belong to a trace, and are hidden with it. */
export function marks({ name, colour, symbol }: Pen, data: Point[], style: ScatterSeriesOption): ScatterSeriesOption {
  return { type: 'scatter', name, data, color: colour, symbol, z: 4, itemStyle: { opacity: 1 }, ...style }
}

/**
 * The arc length up to each point, with both axes scaled to the curve. Points crowd where a path turns, so their index
 * is no measure of distance.
 */
function lengthsAlong(points: readonly Point[]): number[] {
  const extentOf = (axis: 0 | 1): number =>
    points.reduce((most, point) => Math.max(most, Math.abs(point[axis] - points[0][axis])), 0) || 1
  const [width, height] = [extentOf(0), extentOf(1)]
  let length = 0
  return points.map(([x, y], i) => {
    const [fromX, fromY] = points[Math.max(i - 1, 0)]
    return (length += Math.hypot((x - fromX) / width, (y - fromY) / height))
  })
}

/** Draws a line with a few symbols on it, staggered from run to run so that they do not hide each other. */
export function curve(trace: Trace, points: Point[], look: Look): Series[] {
  const drawn = line(trace, points, look)
  if (look.compact || points.length === 0) return [drawn]
  const places = Array.from({ length: SYMBOLS_PER_CURVE }, (_, i) => (i + 0.1 + 0.9 * trace.rank) / SYMBOLS_PER_CURVE)
  const shown = points.filter(isDrawn)
  const lengths = lengthsAlong(shown)
  const riders = places.flatMap((place) =>
    shown.filter((_, i) => lengths[i] >= place * lengths[shown.length - 1]).slice(0, 1),
  )
  return [drawn, marks(trace, riders, { symbolSize: 7, silent: true, tooltip: { show: false } })]
}

/** Each run's symbol is smaller than the last, so that coinciding ones nest. */
export function separatePoints(trace: Trace, points: Point[], look: Look): Series[] {
  // The empty line gives the legend its usual icon.
  return [line(trace, [], look), marks(trace, points, { symbolSize: (look.compact ? 9 : 18) * (1 - 0.7 * trace.rank) })]
}

export function crosses(pen: Pen, points: Point[], { theme, compact }: Look): Series[] {
  if (points.length === 0) return []
  return [marks(pen, points, { symbol: CROSS, symbolSize: compact ? 8 : 12, color: theme.failure, z: 6 })]
}

/** A cross where a run that did not converge came to its end. */
export function failureMark(trace: Trace, last: Point | undefined, look: Look): Series[] {
  return crosses(trace, trace.failure && last ? [[last[0], last[1], trace.failure]] : [], look)
}
