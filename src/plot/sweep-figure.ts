import type { PlotRequest, Run, Statistic, SweepResult } from '../graph/result'
import { extremesOf } from './time-series'
import { COST_TEXT, formatNumber, modeQuantities, modeValue, readingColumn, runNames, STATUS_TEXT } from './format'
import { spectrumOfProbe } from './motion-curves'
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
import { listUnit, modeUnit, probeUnit, withUnit } from './units'

type Request = PlotRequest<'sweep'>

/** The runs that differ only in the swept value, in its order. */
interface Family {
  readonly name: string
  readonly runs: readonly Run[]
}

const PLACE_TEXT = {
  last: 'last point',
  limit: 'first limit point',
  bifurcation: 'first bifurcation',
  hopf: 'first Hopf point',
  critical: 'first critical point',
  yield: 'first yield',
}

const MODAL_TEXT = { mode: 'First mode: λ or frequency', lossFactor: 'First mode: loss factor' }

const STATISTIC_TEXT: Record<Statistic, string> = {
  largest: 'Largest',
  smallest: 'Smallest',
  magnitude: 'Largest magnitude of',
  frequency: 'Peak frequency of',
}

const isStatistic = (result: SweepResult): result is Statistic => result in STATISTIC_TEXT

const isModal = (result: SweepResult): result is keyof typeof MODAL_TEXT => result in MODAL_TEXT

const isPlace = (result: SweepResult): result is keyof typeof PLACE_TEXT => result in PLACE_TEXT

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

/** A critical point is valid even if its run failed later. Any other value needs a run that converged. */
function valueOf(run: Run, { result, probe, from = 0 }: Request): number | undefined {
  const { status, cost, events, modes } = run
  if (isPlace(result) && result !== 'last') {
    const event = events.find(({ kind }) => (result === 'critical' ? kind !== 'yield' : kind === result))
    return probe === 'lambda' ? event?.lambda : event?.probes[probe]
  }
  if (status !== 'converged') return undefined
  if (result === 'mode') return modeValue(modes[0], 'lambda') ?? modeValue(modes[0], 'frequency')
  if (result === 'lossFactor') return modeValue(modes[0], result)
  if (isStatistic(result)) return statisticOf(run, result, probe, from)
  return result === 'last' ? readingColumn(run, probe)?.at(-1) : cost[result]
}

function statisticOf(run: Run, statistic: Statistic, probe: string, from: number): number | undefined {
  if (statistic === 'frequency') return spectrumOfProbe(run, probe, from)?.peak?.frequency
  const values = readingColumn(run, probe) ?? []
  const first = run.path.time?.findIndex((time) => time >= from) ?? 0
  if (first < 0 || values.length === 0) return undefined
  const [smallest, largest] = extremesOf(values, first).map((i) => values[i])
  return { smallest, largest, magnitude: Math.max(-smallest, largest) }[statistic]
}

function listName({ list }: Request, runs: readonly Run[]): string {
  return runs.find(({ sweep }) => sweep?.names[list])?.sweep?.names[list] ?? list
}

function resultName({ result, probe }: Request): string {
  if (isModal(result)) return MODAL_TEXT[result]
  const symbol = probe === 'lambda' ? 'λ' : probe
  if (isStatistic(result)) return `${STATISTIC_TEXT[result]} ${symbol}`
  if (isPlace(result)) return `${symbol} at the ${PLACE_TEXT[result]}`
  return result === 'seconds' ? 'Time in seconds' : COST_TEXT[result]
}

function resultUnit({ result, probe }: Request, runs: readonly Run[]): string {
  if (result === 'mode') return modeUnit(runs, modeQuantities(runs)[0])
  if (result === 'frequency') return modeUnit(runs, result)
  return isPlace(result) || isStatistic(result) ? probeUnit(runs, probe) : ''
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
