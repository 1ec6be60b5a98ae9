import type { PlotRequest } from '../graph/result'
import { formatNumber } from './format'
import { runColour } from './theme'
import { fateMark, lastDrawn, line, penAt, type Figure, type Look, type Point, type Trace } from './traces'

/** A curve for each λ at which a run scanned. */
export function hopfFigure(_: PlotRequest<'hopf'>, traces: readonly Trace[], look: Look): Figure {
  const scans = traces.flatMap((trace) => (trace.run.hopfIndicators ?? []).map((scan) => ({ trace, ...scan })))
  const series = scans.flatMap(({ trace, lambda, omega, mu }, place) => {
    const name = `${traces.length > 1 || trace.fate ? `${trace.name}, ` : ''}λ = ${formatNumber(lambda)}`
    const pen = penAt(name, runColour(look.theme, place), place, scans.length)
    const points = omega.map((each, i): Point => [each, mu[i], undefined])
    return [line(pen, points, look), ...fateMark({ ...trace, ...pen }, lastDrawn(points), look)]
  })
  return { x: { name: 'Angular frequency ω', scale: 'linear' }, y: { name: 'Indicator μ', scale: 'linear' }, series }
}
