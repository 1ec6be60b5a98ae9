import type { PlotRequest } from '../graph/result'
import { MODE_TEXT, modeValue } from './format'
import { runsOf, separatePoints, type Figure, type Look, type Point, type Trace } from './traces'
import { modeUnit, withUnit } from './units'

export function modesFigure({ quantity }: PlotRequest<'modes'>, traces: readonly Trace[], look: Look): Figure {
  const series = traces.flatMap((trace) => {
    const points = trace.run.modes.map((mode, k): Point => [k + 1, modeValue(mode, quantity) ?? NaN])
    return separatePoints(trace, points, look)
  })
  return {
    x: { name: 'Mode', scale: 'count' },
    y: { name: withUnit(MODE_TEXT[quantity], modeUnit(runsOf(traces), quantity)), scale: 'linear' },
    series,
  }
}
