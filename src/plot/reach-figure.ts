import type { PlotRequest } from '../graph/result'
import type { Sheet } from './sheet'
import { failureMark, line, marks, penAt, runsOf, type Figure, type Look, type Point, type Trace } from './traces'
import { lengthUnit, withUnit } from './units'

const MAP = 'Reachable'

const pointsOf = (r: readonly number[], z: readonly number[]): Point[] => r.map((each, i) => [each, z[i], undefined])

/** Those of shooting analyses, whose first runs have the maps. */
const shotOf = (traces: readonly Trace[]): Trace[] =>
  traces.filter(({ run }) => traces.some((other) => other.run.node === run.node && other.run.reach))

const wayOf = ({ run }: Trace): Point[] => pointsOf(run.path.probes.r, run.path.probes.z)

const mapOf = (traces: readonly Trace[]): Point[] =>
  traces.flatMap(({ run: { reach } }) => (reach ? pointsOf(reach.r, reach.z) : []))

/** The ends that the scan reached, the target, and the way of each shape towards it. */
export function reachFigure(_: PlotRequest<'reach'>, traces: readonly Trace[], look: Look): Figure {
  const [map, target] = [MAP, 'Target'].map((name) => penAt(name, look.theme.muted, 0, 1))
  const targets = traces.flatMap(({ run: { reach } }): Point[] => (reach ? [[...reach.target, 'Target']] : []))
  const ways = shotOf(traces).flatMap((trace) => {
    const points = wayOf(trace)
    const symbolSize = (look.compact ? 8 : 16) * (1 - 0.7 * trace.rank)
    const reached = trace.failure ? [] : [marks(trace, points.slice(-1), { symbolSize })]
    return [line(trace, points, look), ...reached, ...failureMark(trace, points.at(-1), look)]
  })
  const unit = lengthUnit(runsOf(traces))
  return {
    x: { name: withUnit('Distance r from the axis', unit), scale: 'linear' },
    y: { name: withUnit('Height z', unit), scale: 'linear' },
    series: [
      marks(map, mapOf(traces), {
        symbol: 'rect',
        symbolSize: look.compact ? 2 : 3,
        z: 1,
        itemStyle: { opacity: 0.5 },
      }),
      ...ways,
      marks(target, targets, { symbol: 'diamond', symbolSize: look.compact ? 4 : 7, z: 5 }),
    ],
  }
}

export function reachSheet(_: PlotRequest<'reach'>, traces: readonly Trace[]): Sheet {
  const curves = [[MAP, mapOf(traces)] as const, ...shotOf(traces).map((trace) => [trace.name, wayOf(trace)] as const)]
  const rows = curves.flatMap(([legend, points]) => points.map(([r, z]) => ({ legend, cells: [legend, r, z] })))
  return { header: ['curve', 'r', 'z'], axes: [1, 2], rows }
}
