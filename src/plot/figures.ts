import type { PlotKind, PlotRequest, Run } from '../graph/result'
import { formatCount } from './format'
import { overlaySeries } from './overlays'
import { pathFigure } from './path-figure'
import { residualFigure } from './residual-figure'
import { isDrawable, sampled, tracesOf, withCaveat, type Figure, type Look, type Trace } from './traces'

/** `runs` are all those of the result. */
type FigureOf<Kind extends PlotKind> = (plot: PlotRequest<Kind>, runs: readonly Run[], look: Look) => Figure

export type Figures = { readonly [Kind in PlotKind]?: FigureOf<Kind> }

/** A plot with a curve for each run. */
export const perRun =
  <Kind extends PlotKind>(
    figure: (plot: PlotRequest<Kind>, traces: readonly Trace[], look: Look) => Figure,
  ): FigureOf<Kind> =>
  (plot, runs, look) => {
    const drawn = sampled(tracesOf(plot, runs, look), (traces) => figure(plot, traces, look))
    const { length } = runs.filter((run) => plot.analyses.includes(run.node) && !isDrawable(run, plot))
    return withCaveat(drawn, length > 0 && `summaries left out: ${formatCount(length)}`)
  }

/** Those that a first visit needs. The page loads the others, from kinds.ts, on demand. */
export const FIRST_FIGURES = { path: perRun<'path'>(pathFigure), residual: perRun<'residual'>(residualFigure) }

export function figureFrom<Kind extends PlotKind>(
  figures: Figures,
  plot: PlotRequest<Kind>,
  runs: readonly Run[],
  look: Look,
): Figure {
  const figure = figures[plot.kind]?.(plot, runs, look)
  if (!figure) throw new Error(`The code of the ${plot.kind} plot is not loaded.`)
  return { ...figure, series: [...figure.series, ...overlaySeries(plot.overlays ?? [], figure, look)] }
}
