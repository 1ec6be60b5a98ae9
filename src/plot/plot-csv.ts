import type { PlotKind, PlotRequest, Run } from '../graph/result'
import { diagramSheet } from './diagram-figure'
import { histogramSheet } from './histogram-figure'
import { figureOf } from './kinds'
import { mapSheet } from './map-figure'
import { motionSheet } from './motion-figure'
import { reachSheet } from './reach-figure'
import { hopfSheet, modesSheet, pathSheet, profileSheet, residualSheet } from './run-sheets'
import { scatterSheet } from './scatter-figure'
import { sheetCsv, type PlotView, type Sheet } from './sheet'
import { stepSheet } from './step-figure'
import { sweepSheet } from './sweep-figure'
import { LIGHT } from './theme'
import { tracesOf, type Look, type Trace } from './traces'

type SheetOf<Kind extends PlotKind> = (plot: PlotRequest<Kind>, runs: readonly Run[], look: Look) => Sheet

const perRun =
  <Kind extends PlotKind>(sheet: (plot: PlotRequest<Kind>, traces: readonly Trace[]) => Sheet): SheetOf<Kind> =>
  (plot, runs, look) =>
    sheet(plot, tracesOf(plot, runs, look))

const SHEETS: { readonly [Kind in PlotKind]: SheetOf<Kind> } = {
  path: perRun<'path'>(pathSheet),
  history: perRun<'history'>(motionSheet),
  phase: perRun<'phase'>(motionSheet),
  spectrum: perRun<'spectrum'>(motionSheet),
  energy: perRun<'energy'>(motionSheet),
  residual: perRun<'residual'>(residualSheet),
  profile: perRun<'profile'>(profileSheet),
  diagram: perRun<'diagram'>(diagramSheet),
  hopf: perRun<'hopf'>(hopfSheet),
  reach: perRun<'reach'>(reachSheet),
  modes: perRun<'modes'>(modesSheet),
  step: perRun<'step'>(stepSheet),
  sweep: sweepSheet,
  histogram: histogramSheet,
  scatter: scatterSheet,
  map: mapSheet,
}

/** The numbers that a plot shows. `runs` are all those of the result. */
export function plotCsv<Kind extends PlotKind>(
  plot: PlotRequest<Kind>,
  runs: readonly Run[],
  view: PlotView = {},
): string {
  const look = { theme: LIGHT }
  const sheet = SHEETS[plot.kind](plot, runs, look)
  return sheetCsv(sheet, plot.overlays ?? [], view.x || view.y ? figureOf(plot, runs, look) : undefined, view)
}
