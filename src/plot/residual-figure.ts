import type { PlotRequest } from '../graph/result'
import { fateMark, lastDrawn, line, marks, type Figure, type Look, type Point, type Series, type Trace } from './traces'

/** Where a residual of exactly zero is drawn, since a logarithmic axis has no place for it. */
const FLOOR = 1e-16

/**
 * Single corrections are drawn against the iteration. Paths are drawn against the step: the iterations of step k fall
 * towards k, where its last residual stands. A step of the ANM, which has no iterations, is that one point.
 */
export function residualFigure(_plot: PlotRequest<'residual'>, traces: readonly Trace[], look: Look): Figure {
  const byStep = traces.some(({ run }) => run.kind === 'path')
  return {
    x: { name: byStep ? 'Step' : 'Iteration', scale: 'count' },
    y: { name: 'Relative residual', scale: 'decades' },
    series: traces.flatMap((trace) => (byStep ? alongSteps(trace, look) : alongIterations(trace, look))),
  }
}

const decades = (residual: number): number => (Number.isFinite(residual) ? Math.log10(Math.max(residual, FLOOR)) : NaN)

function history(trace: Trace, points: Point[], look: Look): Series[] {
  // Hundreds of symbols would hide the line.
  const showSymbol = points.length <= (look.compact ? 20 : 100)
  const symbolSize = (look.compact ? 4 : 8) * (1 - 0.6 * trace.rank)
  return [{ ...line(trace, points, look), showSymbol, symbolSize, z: 5 }, ...fateMark(trace, lastDrawn(points), look)]
}

function alongIterations(trace: Trace, look: Look): Series[] {
  const points = trace.run.residuals.flat().map((residual, i): Point => [i, decades(residual), `iteration ${i}`])
  return history(trace, points, look)
}

function alongSteps(trace: Trace, look: Look): Series[] {
  const steps = trace.run.residuals.map((step, before) =>
    step.map((residual, i): Point => {
      const note = `step ${before + 1}${step.length > 1 ? `, iteration ${i}` : ''}`
      return [before + (i + 1) / step.length, decades(residual), note]
    }),
  )
  if (steps.every((step) => step.length <= 1)) return history(trace, steps.flat(), look)
  const falls = steps.flatMap((step, before): Point[] => [...step, [before + 1, NaN]])
  const ends = steps.flatMap((step) => step.slice(-1))
  return [
    { ...line(trace, falls, look), lineStyle: { width: 1, opacity: 0.7 } },
    marks(trace, ends, { symbolSize: look.compact ? 2 : 5, tooltip: { show: false } }),
    ...fateMark(trace, lastDrawn(falls), look),
  ]
}
