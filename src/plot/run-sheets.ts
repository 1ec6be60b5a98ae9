import type { PlotRequest } from '../graph/result'
import {
  HOPF_LAYOUT,
  modeLayout,
  pathLayout,
  profileLayout,
  RESIDUAL_LAYOUT,
  runTable,
  type Layout,
  type Row,
} from './csv'
import { scanName } from './hopf-figure'
import { pathLegend } from './path-figure'
import { isByStep } from './residual-figure'
import type { Sheet } from './sheet'
import { runsOf, type Trace } from './traces'

/* The sheets of those plots whose numbers are one of the tables of runs. */

type Traces = readonly Trace[]

/** `x` and `y` name columns of the layout. */
function sheetOf(
  traces: Traces,
  layout: Layout,
  [x, y]: readonly string[],
  legendOf: (trace: number, row: Row) => string = (trace) => traces[trace].name,
): Sheet {
  const { header, byRun } = runTable(layout, runsOf(traces))
  // The analysis and the run come before the layout's own columns.
  const columnOf = (name: string): number => (layout.header.includes(name) ? 2 + layout.header.lastIndexOf(name) : -1)
  const rows = byRun.flatMap((own, trace) => own.map((cells) => ({ legend: legendOf(trace, cells), cells })))
  return { header, axes: [columnOf(x), columnOf(y)], rows }
}

export function pathSheet({ x, y }: PlotRequest<'path'>, traces: Traces): Sheet {
  const legend = pathLegend(traces)
  return sheetOf(traces, pathLayout(runsOf(traces)), [x, y], (trace) => legend[trace])
}

export function residualSheet({ x }: PlotRequest<'residual'>, traces: Traces): Sheet {
  return sheetOf(traces, RESIDUAL_LAYOUT, [x !== 'steps' ? x : isByStep(traces) ? 'step' : 'iteration', 'residual'])
}

export function profileSheet({ profile, along, swap }: PlotRequest<'profile'>, traces: Traces): Sheet {
  return sheetOf(traces, profileLayout(profile), swap ? ['value', along] : [along, 'value'])
}

export function hopfSheet(_: PlotRequest<'hopf'>, traces: Traces): Sheet {
  return sheetOf(traces, HOPF_LAYOUT, ['omega', 'mu'], (trace, [, , , lambda]) =>
    scanName(traces[trace], Number(lambda), traces),
  )
}

export function modesSheet({ quantity }: PlotRequest<'modes'>, traces: Traces): Sheet {
  return sheetOf(traces, modeLayout(runsOf(traces)), ['mode', quantity])
}
