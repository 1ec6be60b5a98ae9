import { formatNumber } from './format'
import { motionCurves, type MotionCurve, type MotionPlot } from './motion-curves'
import type { Sheet } from './sheet'
import { LIGHT } from './theme'
import { thinnedHistory, thinnedOrbit } from './thinning'
import { failureMark, lastDrawn, marks, thinLine, type Figure, type Look, type Series, type Trace } from './traces'

export function motionFigure(plot: MotionPlot, traces: readonly Trace[], look: Look): Figure {
  const { x, y, curves } = motionCurves(plot, traces, look)
  const thinned = plot.kind === 'phase' ? thinnedOrbit : thinnedHistory
  const labelled = new Set<string>()
  const series = curves.flatMap((curve) => {
    const points = thinned(curve.xs, curve.ys, look)
    // The dashes of an orbit would fill each other's gaps, turn after turn.
    const pen = plot.kind === 'phase' ? { ...curve.trace, dash: 'solid' as const } : curve.trace
    return [
      thinLine(pen, points, look),
      ...peakMark(curve, labelled, look),
      ...failureMark(curve.trace, lastDrawn(points), look),
    ]
  })
  const lacksPeak = plot.kind === 'spectrum' && !look.live && curves.length > 0 && curves.every(({ peak }) => !peak)
  return { x, y, series, caveat: lacksPeak ? 'no peak: it takes over two cycles' : undefined }
}

/** Runs that agree on the frequency share one label. */
function peakMark({ trace, peak, xs }: MotionCurve, labelled: Set<string>, { theme, compact }: Look): Series[] {
  if (!peak || peak.frequency > xs[xs.length - 1]) return []
  const text = `f = ${formatNumber(peak.frequency)}`
  const show = !compact && !labelled.has(text)
  labelled.add(text)
  const halo = { textBorderColor: theme.background, textBorderWidth: 3 }
  return [
    marks(trace, [[peak.frequency, peak.amplitude, 'peak']], {
      symbol: 'diamond',
      symbolSize: compact ? 7 : 11,
      label: { show, formatter: () => text, position: 'right', color: theme.text, fontSize: 11, ...halo },
      labelLayout: { hideOverlap: true },
    }),
  ]
}

/** A row for each point of each curve. None is left out, as some are from the chart. */
export function motionSheet(plot: MotionPlot, traces: readonly Trace[]): Sheet {
  const { x, y, curves } = motionCurves(plot, traces, { theme: LIGHT })
  const isOrbit = plot.kind === 'phase'
  const rows = curves.flatMap(({ trace: { name, run }, xs, ys, firstPoint = 0 }) =>
    Array.from(xs, (across, i) => ({
      legend: name,
      cells: [run.node, name, run.status, across, ys[i], ...(isOrbit ? [run.path.time?.[firstPoint + i]] : [])],
    })),
  )
  return {
    header: ['analysis', 'curve', 'status', x.column, y.column, ...(isOrbit ? ['time'] : [])],
    axes: [3, 4],
    rows,
  }
}
