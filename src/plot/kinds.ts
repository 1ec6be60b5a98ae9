import type { PlotKind, PlotRequest, Run } from '../graph/result'
import { pathsCsv, profilesCsv, residualsCsv } from './csv'
import { pathFigure } from './path-figure'
import { profileFigure } from './profile-figure'
import { residualFigure } from './residual-figure'
import type { Figure, Look, Trace } from './traces'

interface Presenter<Kind extends PlotKind> {
  figure(plot: PlotRequest<Kind>, traces: readonly Trace[], look: Look): Figure
  csv(runs: readonly Run[]): string
}

/** The only place that tells the kinds of plot apart. */
const PRESENTERS: { readonly [Kind in PlotKind]: Presenter<Kind> } = {
  path: { figure: pathFigure, csv: pathsCsv },
  residual: { figure: residualFigure, csv: residualsCsv },
  profile: { figure: profileFigure, csv: profilesCsv },
}

export function figureOf<Kind extends PlotKind>(plot: PlotRequest<Kind>, traces: readonly Trace[], look: Look): Figure {
  return PRESENTERS[plot.kind].figure(plot, traces, look)
}

/** The table behind a plot. `runs` are all those of the result. */
export function plotCsv({ kind, analyses }: PlotRequest, runs: readonly Run[]): string {
  return PRESENTERS[kind].csv(runs.filter((run) => analyses.includes(run.node)))
}
