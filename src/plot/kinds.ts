import type { PlotKind, PlotRequest, Run } from '../graph/result'
import { diagramFigure } from './diagram-figure'
import { figureFrom, FIRST_FIGURES, perRun, type Figures } from './figures'
import { histogramFigure } from './histogram-figure'
import { hopfFigure } from './hopf-figure'
import { mapFigure } from './map-figure'
import { modesFigure } from './modes-figure'
import { motionFigure } from './motion-figure'
import { profileFigure } from './profile-figure'
import { reachFigure } from './reach-figure'
import { scatterFigure } from './scatter-figure'
import { stepFigure } from './step-figure'
import { sweepFigure } from './sweep-figure'
import { tracesOf, type Figure, type Look } from './traces'

export const FIGURES: Required<Figures> = {
  ...FIRST_FIGURES,
  history: perRun<'history'>(motionFigure),
  phase: perRun<'phase'>(motionFigure),
  spectrum: perRun<'spectrum'>(motionFigure),
  energy: perRun<'energy'>(motionFigure),
  profile: perRun<'profile'>(profileFigure),
  diagram: (plot, runs, look) => diagramFigure(plot, tracesOf(plot, runs, look), look),
  hopf: perRun<'hopf'>(hopfFigure),
  reach: perRun<'reach'>(reachFigure),
  modes: perRun<'modes'>(modesFigure),
  step: perRun<'step'>(stepFigure),
  sweep: sweepFigure,
  histogram: histogramFigure,
  scatter: scatterFigure,
  map: mapFigure,
}

/** `runs` are all those of the result. */
export const figureOf = <Kind extends PlotKind>(plot: PlotRequest<Kind>, runs: readonly Run[], look: Look): Figure =>
  figureFrom(FIGURES, plot, runs, look)
