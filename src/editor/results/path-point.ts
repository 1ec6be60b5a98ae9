import type { PlotRequest, Run } from '../../graph/result'
import type { Chart } from '../../plot/echarts'
import { readingColumn } from '../../plot/format'
import { motionCurves, type MotionCurve } from '../../plot/motion-curves'
import { LIGHT } from '../../plot/theme'
import { tracesOf } from '../../plot/traces'

/** Indices into the result's runs, and into that run's path. */
export interface PathPoint {
  readonly run: number
  readonly point: number
}

/** A curve whose points are those of a run's path, from `firstPoint` on. */
export interface PathCurve extends Pick<MotionCurve, 'xs' | 'ys' | 'firstPoint'> {
  readonly run: number
}

export function pathCurvesOf(plot: PlotRequest, runs: readonly Run[]): PathCurve[] {
  const look = { theme: LIGHT }
  const traces = tracesOf(plot, runs, look)
  if (plot.kind === 'history' || plot.kind === 'phase' || plot.kind === 'energy')
    return motionCurves(plot, traces, look).curves.map((curve) => ({ ...curve, run: runs.indexOf(curve.trace.run) }))
  if (plot.kind !== 'path') return []
  return traces.flatMap(({ run }) => {
    const [xs, ys] = [readingColumn(run, plot.x), readingColumn(run, plot.y)]
    return xs && ys ? [{ run: runs.indexOf(run), xs, ys }] : []
  })
}

/** Where a point is on the chart: on the first curve of its run. */
export function pixelOf(chart: Chart, curves: readonly PathCurve[], { run, point }: PathPoint): number[] | undefined {
  const { xs = [], ys = [], firstPoint = 0 } = curves.find((curve) => curve.run === run) ?? {}
  const i = point - firstPoint
  return i >= 0 && i < xs.length ? chart.convertToPixel('grid', [xs[i], ys[i]]) : undefined
}

/**
 * Curves often coincide, so a click switches from the `shown` run to another only if that is nearer by this many
 * pixels.
 */
const SWITCH_MARGIN = 6

export function nearestPoint(
  chart: Chart,
  curves: readonly PathCurve[],
  [across, down]: readonly number[],
  shown?: number,
): PathPoint | undefined {
  // The axes are linear, so two pixels give their scales. Asking the chart for each point of a motion would be slow.
  const [[x, y], [nextX, nextY]] = [0, 1].map((k) => chart.convertFromPixel('grid', [across + k, down + k]))
  let nearest: PathPoint | undefined
  let least = Infinity
  for (const { run, xs, ys, firstPoint = 0 } of curves) {
    for (let i = 0; i < xs.length; i++) {
      const gap = Math.hypot((xs[i] - x) / (nextX - x), (ys[i] - y) / (nextY - y)) + (run === shown ? 0 : SWITCH_MARGIN)
      if (gap < least) [nearest, least] = [{ run, point: firstPoint + i }, gap]
    }
  }
  return nearest
}
