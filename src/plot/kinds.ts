import type { PlotKind, PlotRequest, Run } from '../graph/result'
import { diagramFigure, diagramSheet } from './diagram-figure'
import { hopfFigure } from './hopf-figure'
import { modesFigure } from './modes-figure'
import { overlaySeries } from './overlays'
import { pathFigure } from './path-figure'
import { profileFigure } from './profile-figure'
import { residualFigure } from './residual-figure'
import { hopfSheet, modesSheet, pathSheet, profileSheet, residualSheet } from './run-sheets'
import { sheetCsv, type PlotView, type Sheet } from './sheet'
import { stepFigure, stepSheet } from './step-figure'
import { sweepFigure, sweepSheet } from './sweep-figure'
import { LIGHT } from './theme'
import { sampled, tracesOf, type Figure, type Look, type Trace } from './traces'

/** `runs` are all those of the result. */
interface Presenter<Kind extends PlotKind> {
  figure(plot: PlotRequest<Kind>, runs: readonly Run[], look: Look): Figure
  sheet(plot: PlotRequest<Kind>, runs: readonly Run[], look: Look): Sheet
}

/** A plot with a curve for each run. */
function perRun<Kind extends PlotKind>(
  figure: (plot: PlotRequest<Kind>, traces: readonly Trace[], look: Look) => Figure,
  sheet: (plot: PlotRequest<Kind>, traces: readonly Trace[]) => Sheet,
): Presenter<Kind> {
  return {
    figure: (plot, runs, look) => sampled(tracesOf(plot, runs, look), (traces) => figure(plot, traces, look)),
    sheet: (plot, runs, look) => sheet(plot, tracesOf(plot, runs, look)),
  }
}

/** The only place that tells the kinds of plot apart. */
const PRESENTERS: { readonly [Kind in PlotKind]: Presenter<Kind> } = {
  path: perRun<'path'>(pathFigure, pathSheet),
  residual: perRun<'residual'>(residualFigure, residualSheet),
  profile: perRun<'profile'>(profileFigure, profileSheet),
  diagram: {
    figure: (plot, runs, look) => diagramFigure(plot, tracesOf(plot, runs, look), look),
    sheet: (plot, runs, look) => diagramSheet(plot, tracesOf(plot, runs, look)),
  },
  hopf: perRun<'hopf'>(hopfFigure, hopfSheet),
  modes: perRun<'modes'>(modesFigure, modesSheet),
  step: perRun<'step'>(stepFigure, stepSheet),
  sweep: { figure: sweepFigure, sheet: sweepSheet },
}

export function figureOf<Kind extends PlotKind>(plot: PlotRequest<Kind>, runs: readonly Run[], look: Look): Figure {
  const figure = PRESENTERS[plot.kind].figure(plot, runs, look)
  return { ...figure, series: [...figure.series, ...overlaySeries(plot.overlays ?? [], figure, look)] }
}

/** The numbers that a plot shows. `runs` are all those of the result. */
export function plotCsv<Kind extends PlotKind>(
  plot: PlotRequest<Kind>,
  runs: readonly Run[],
  view: PlotView = {},
): string {
  const look = { theme: LIGHT }
  const sheet = PRESENTERS[plot.kind].sheet(plot, runs, look)
  return sheetCsv(sheet, plot.overlays ?? [], figureOf(plot, runs, look), view)
}
