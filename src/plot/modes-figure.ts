import type { PlotRequest } from '../graph/result'
import { MODE_TEXT, modeValue } from './format'
import { separatePoints, type Figure, type Look, type Point, type Trace } from './traces'

export function modesFigure({ quantity }: PlotRequest<'modes'>, traces: readonly Trace[], look: Look): Figure {
  const series = traces.flatMap((trace) => {
    const points = trace.run.modes.map((mode, k): Point => [k + 1, modeValue(mode, quantity) ?? NaN])
    return separatePoints(trace, points, look)
  })
  return { x: { name: 'Mode', scale: 'count' }, y: { name: MODE_TEXT[quantity], scale: 'linear' }, series }
}
