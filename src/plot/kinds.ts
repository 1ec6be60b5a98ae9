import type { PlotKind, PlotRequest, Run } from '../graph/result'
import { diagramFigure } from './diagram-figure'
import { hopfFigure } from './hopf-figure'
import { modesFigure } from './modes-figure'
import { motionFigure } from './motion-figure'
import { overlaySeries } from './overlays'
import { pathFigure } from './path-figure'
import { profileFigure } from './profile-figure'
import { reachFigure } from './reach-figure'
import { residualFigure } from './residual-figure'
import { stepFigure } from './step-figure'
import { sweepFigure } from './sweep-figure'
import { sampled, tracesOf, type Figure, type Look, type Trace } from './traces'

/** `runs` are all those of the result. */
type FigureOf<Kind extends PlotKind> = (plot: PlotRequest<Kind>, runs: readonly Run[], look: Look) => Figure

/** A plot with a curve for each run. */
const perRun =
  <Kind extends PlotKind>(
    figure: (plot: PlotRequest<Kind>, traces: readonly Trace[], look: Look) => Figure,
  ): FigureOf<Kind> =>
  (plot, runs, look) =>
    sampled(tracesOf(plot, runs, look), (traces) => figure(plot, traces, look))

const FIGURES: { readonly [Kind in PlotKind]: FigureOf<Kind> } = {
  path: perRun<'path'>(pathFigure),
  history: perRun<'history'>(motionFigure),
  phase: perRun<'phase'>(motionFigure),
  spectrum: perRun<'spectrum'>(motionFigure),
  energy: perRun<'energy'>(motionFigure),
  residual: perRun<'residual'>(residualFigure),
  profile: perRun<'profile'>(profileFigure),
  diagram: (plot, runs, look) => diagramFigure(plot, tracesOf(plot, runs, look), look),
  hopf: perRun<'hopf'>(hopfFigure),
  reach: perRun<'reach'>(reachFigure),
  modes: perRun<'modes'>(modesFigure),
  step: perRun<'step'>(stepFigure),
  sweep: sweepFigure,
}

export function figureOf<Kind extends PlotKind>(plot: PlotRequest<Kind>, runs: readonly Run[], look: Look): Figure {
  const figure = FIGURES[plot.kind](plot, runs, look)
  return { ...figure, series: [...figure.series, ...overlaySeries(plot.overlays ?? [], figure, look)] }
}
