import type { PlotKind, PlotRequest, Run } from '../graph/result'
import { hopfCsv, modesCsv, pathsCsv, profilesCsv, residualsCsv } from './csv'
import { hopfFigure } from './hopf-figure'
import { modesFigure } from './modes-figure'
import { overlaySeries } from './overlays'
import { pathFigure } from './path-figure'
import { profileFigure } from './profile-figure'
import { residualFigure } from './residual-figure'
import { stepCsv, stepFigure } from './step-figure'
import { sweepCsv, sweepFigure } from './sweep-figure'
import { sampled, tracesOf, type Figure, type Look, type Trace } from './traces'

/** `runs` are all those of the result. */
interface Presenter<Kind extends PlotKind> {
  figure(plot: PlotRequest<Kind>, runs: readonly Run[], look: Look): Figure
  csv(plot: PlotRequest<Kind>, runs: readonly Run[]): string
}

/** A plot with a curve for each run. */
function perRun<Kind extends PlotKind>(
  figure: (plot: PlotRequest<Kind>, traces: readonly Trace[], look: Look) => Figure,
  csv: (runs: readonly Run[]) => string,
): Presenter<Kind> {
  return {
    figure: (plot, runs, look) => sampled(tracesOf(plot, runs, look), (traces) => figure(plot, traces, look)),
    csv: ({ analyses }, runs) => csv(runs.filter((run) => analyses.includes(run.node))),
  }
}

/** The only place that tells the kinds of plot apart. */
const PRESENTERS: { readonly [Kind in PlotKind]: Presenter<Kind> } = {
  path: perRun<'path'>(pathFigure, pathsCsv),
  residual: perRun<'residual'>(residualFigure, residualsCsv),
  profile: perRun<'profile'>(profileFigure, profilesCsv),
  hopf: perRun<'hopf'>(hopfFigure, hopfCsv),
  modes: perRun<'modes'>(modesFigure, modesCsv),
  step: perRun<'step'>(stepFigure, stepCsv),
  sweep: { figure: sweepFigure, csv: sweepCsv },
}

export function figureOf<Kind extends PlotKind>(plot: PlotRequest<Kind>, runs: readonly Run[], look: Look): Figure {
  const figure = PRESENTERS[plot.kind].figure(plot, runs, look)
  return { ...figure, series: [...figure.series, ...overlaySeries(plot.overlays ?? [], figure, look)] }
}

/** The table behind a plot. `runs` are all those of the result. */
export function plotCsv<Kind extends PlotKind>(plot: PlotRequest<Kind>, runs: readonly Run[]): string {
  return PRESENTERS[plot.kind].csv(plot, runs)
}
