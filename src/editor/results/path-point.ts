import type { PlotRequest, Run } from '../../graph/result'
import type { Chart } from '../../plot/echarts'
import { pointsOf } from '../../plot/path-figure'

/** Indices into the result's runs, and into that run's path. */
export interface PathPoint {
  readonly run: number
  readonly point: number
}

/** Where a run's points are on the chart. */
export function pixelsOf(chart: Chart, plot: PlotRequest, run: Run | undefined): number[][] {
  if (plot.kind !== 'path' || !run || !plot.analyses.includes(run.node)) return []
  return pointsOf(run, plot).map(([x, y]) => chart.convertToPixel('grid', [x, y]))
}

/**
 * Curves often coincide, so a click switches from the `shown` run to another only if that is nearer by this many
 * pixels.
 */
const SWITCH_MARGIN = 6

export function nearestPoint(
  chart: Chart,
  plot: PlotRequest,
  runs: readonly Run[],
  [x, y]: readonly number[],
  shown?: number,
): PathPoint | undefined {
  let nearest: PathPoint | undefined
  let least = Infinity
  for (const run of runs.keys()) {
    const pixels = pixelsOf(chart, plot, runs[run])
    for (const [point, [across, down]] of pixels.entries()) {
      const gap = Math.hypot(across - x, down - y) + (run === shown ? 0 : SWITCH_MARGIN)
      if (gap < least) [nearest, least] = [{ run, point }, gap]
    }
  }
  return nearest
}
