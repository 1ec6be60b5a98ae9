import type { Run } from '../graph/result'
import { fateMark, line, type Figure, type Look, type Point, type Trace } from './traces'

/** Where a residual of exactly zero is drawn, since a logarithmic axis has no place for it. */
const FLOOR = 1e-16

/**
 * Single corrections are drawn against the iteration. Paths are drawn against the step: the iterations of step k fall
 * towards k, where its last residual stands. A step of the ANM, which has no iterations, is that one point.
 */
export function residualFigure(traces: readonly Trace[], look: Look): Figure {
  const byStep = traces.some(({ run }) => run.kind === 'path')
  const series = traces.flatMap((trace) => {
    const points = byStep ? alongSteps(trace.run) : alongIterations(trace.run)
    const last = points.findLast(([, y]) => !Number.isNaN(y))
    // Hundreds of symbols would hide the lines.
    const showSymbol = points.length <= (look.compact ? 30 : 300)
    return [{ ...line(trace, points, look), showSymbol, showAllSymbol: true }, ...fateMark(trace, last, look)]
  })
  return {
    x: { name: byStep ? 'Step' : 'Iteration', whole: true },
    y: { name: 'Relative residual', logarithmic: true },
    series,
  }
}

const drawable = (residual: number): number => (Number.isFinite(residual) ? Math.max(residual, FLOOR) : NaN)

function alongIterations({ residuals }: Run): Point[] {
  return residuals.flat().map((residual, iteration) => [iteration, drawable(residual), `iteration ${iteration}`])
}

function alongSteps({ residuals }: Run): Point[] {
  const iterates = residuals.some((step) => step.length > 1)
  return residuals.flatMap((step, before) => {
    const points = step.map((residual, i): Point => {
      const note = `step ${before + 1}${step.length > 1 ? `, iteration ${i}` : ''}`
      return [before + (i + 1) / step.length, drawable(residual), note]
    })
    return iterates ? [...points, [before + 1, NaN] satisfies Point] : points
  })
}
