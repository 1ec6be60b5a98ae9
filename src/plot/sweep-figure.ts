import type { PlotRequest, Run } from '../graph/result'
import { COST_TEXT, formatNumber, runNames, STATUS_TEXT } from './format'
import { resultName, resultUnit, valueOf } from './run-value'
import type { Sheet } from './sheet'
import { runColour } from './theme'
import {
  crosses,
  isDrawn,
  isFailed,
  line,
  penAt,
  sampled,
  type Figure,
  type Look,
  type Point,
  type Series,
} from './traces'
import { listUnit, withUnit } from './units'

type Request = PlotRequest<'sweep'>

/** The runs that differ only in the swept value, in its order. */
interface Family {
  readonly name: string
  readonly runs: readonly Run[]
}

export function sweepFigure(plot: Request, runs: readonly Run[], look: Look): Figure {
  return sampled(familiesOf(plot, runs), (families) => draw(plot, families, listName(plot, runs), look))
}

function draw(plot: Request, families: readonly Family[], swept: string, look: Look): Figure {
  const runs = families.flatMap((family) => family.runs)
  const across = (run: Run): number => (plot.logarithmic ? Math.log10 : Number)(run.parameters[plot.list])
  const curves = families.map(({ runs }) => runs.map((run): Point => [across(run), valueOf(run, plot) ?? NaN]))
  const lowest = curves.flat().reduce((least, point) => (isDrawn(point) ? Math.min(least, point[1]) : least), 0)
  const series = families.flatMap(({ name, runs }, place): Series[] => {
    const pen = penAt(name, runColour(look.theme, place), place, families.length)
    const symbolSize = (look.compact ? 5 : 10) * (1 - 0.5 * pen.rank)
    // A failed run is crossed. If it has no value it breaks the curve, and its cross is at the foot of the plot.
    const failures = runs
      .filter((run) => isFailed(run, look))
      .map((run): Point => {
        const value = valueOf(run, plot)
        return [
          across(run),
          value ?? lowest,
          `${STATUS_TEXT[run.status]}${value === undefined ? ', no value' : ' later'}`,
        ]
      })
    return [{ ...line(pen, curves[place], look), showSymbol: true, symbolSize }, ...crosses(pen, failures, look)]
  })
  return {
    x: { name: withUnit(swept, listUnit(runs, plot.list)), scale: plot.logarithmic ? 'decades' : 'fitted' },
    y: {
      name: withUnit(resultName(plot), resultUnit(plot, runs)),
      scale: plot.result in COST_TEXT && plot.result !== 'seconds' ? 'count' : 'linear',
    },
    series,
  }
}

/** A row for each point of the plot. */
export function sweepSheet(plot: Request, runs: readonly Run[]): Sheet {
  const rows = familiesOf(plot, runs).flatMap(({ name, runs }) =>
    runs.map((run) => ({
      legend: name,
      cells: [run.node, name, run.status, run.parameters[plot.list], valueOf(run, plot)],
    })),
  )
  return { header: ['analysis', 'curve', 'status', listName(plot, runs), resultName(plot)], axes: [3, 4], rows }
}

function listName({ list }: Request, runs: readonly Run[]): string {
  return runs.find(({ sweep }) => sweep?.names[list])?.sweep?.names[list] ?? list
}

function familiesOf({ analyses, list }: Request, runs: readonly Run[]): Family[] {
  const groups = new Map<string, { readonly title: Run; readonly runs: Run[] }>()
  for (const run of runs) {
    const { node, solver, accelerator, integrator, parameters, sweep } = run
    if (!sweep || !analyses.includes(node) || !Object.hasOwn(parameters, list)) continue
    const others = Object.entries(parameters).filter(([id]) => id !== list)
    const label = [sweep.label, ...others.map(([id, value]) => `${sweep.names[id]} = ${formatNumber(value, 7)}`)]
    const key = JSON.stringify([node, solver, accelerator, integrator, others])
    if (!groups.has(key)) groups.set(key, { title: { ...run, label: label.join(', ') }, runs: [] })
    groups.get(key)?.runs.push(run)
  }
  const names = runNames([...groups.values()].map(({ title }) => title))
  return [...groups.values()].map((group, i) => ({
    name: names[i],
    runs: group.runs.sort((a, b) => a.parameters[list] - b.parameters[list]),
  }))
}
