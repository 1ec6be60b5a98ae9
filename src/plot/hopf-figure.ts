import type { PlotRequest } from '../graph/result'
import { formatNumber } from './format'
import { runColour } from './theme'
import { failureMark, lastDrawn, line, penAt, type Figure, type Look, type Point, type Trace } from './traces'
import { withUnit } from './units'

export const scanName = ({ name, failure }: Trace, lambda: number, traces: readonly Trace[]): string =>
  `${traces.length > 1 || failure ? `${name}, ` : ''}λ = ${formatNumber(lambda)}`

/** A curve for each λ at which a run scanned. */
export function hopfFigure(_: PlotRequest<'hopf'>, traces: readonly Trace[], look: Look): Figure {
  const scans = traces.flatMap((trace) => (trace.run.hopfIndicators ?? []).map((scan) => ({ trace, ...scan })))
  const series = scans.flatMap(({ trace, lambda, omega, mu }, place) => {
    const pen = penAt(scanName(trace, lambda, traces), runColour(look.theme, place), place, scans.length)
    const points = omega.map((each, i): Point => [each, mu[i], undefined])
    return [line(pen, points, look), ...failureMark({ ...trace, ...pen }, lastDrawn(points), look)]
  })
  return {
    x: { name: withUnit('Angular frequency ω', traces.at(0)?.run.units ? 'rad/s' : ''), scale: 'linear' },
    y: { name: 'Indicator μ', scale: 'linear' },
    series,
  }
}
