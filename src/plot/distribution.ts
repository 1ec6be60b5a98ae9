/** The numbers of a histogram. */
import type { PlotRequest, Run } from '../graph/result'
import { familiesOf, sweptRuns } from './families'
import { formatCount, formatNumber } from './format'
import { valueOf } from './run-value'
import { deviationOf, meanOf, quantileOf } from './statistics'
import type { Look } from './traces'

type Request = PlotRequest<'histogram'>

/** The result of one family of runs. Statistics that too few values leave undefined are NaN. */
export interface Distribution {
  readonly name: string
  readonly analysis: string
  /** In rising order. */
  readonly values: readonly number[]
  /** How many more runs gave no value. */
  readonly lacking: number
  readonly mean: number
  readonly deviation: number
  /** Those that the plot asks for. */
  readonly quantiles: readonly number[]
}

export function distributionsOf(plot: Request, runs: readonly Run[], look?: Look): Distribution[] {
  return familiesOf(plot.list, sweptRuns(plot.analyses, [plot.list], runs, look)).map(({ name, runs }) => {
    const values = runs
      .map((run) => valueOf(run, plot) ?? NaN)
      .filter(Number.isFinite)
      .sort((a, b) => a - b)
    return {
      name,
      analysis: runs[0].node,
      values,
      lacking: runs.length - values.length,
      mean: meanOf(values),
      deviation: deviationOf(values),
      quantiles: plot.quantiles.map((percent) => quantileOf(values, percent)),
    }
  })
}

/** The headings, and a row for each family. */
export function distributionTable(plot: Request, runs: readonly Run[]): string[][] {
  const rows = distributionsOf(plot, runs).map(({ name, values, lacking, mean, deviation, quantiles }) => [
    name,
    ...[values.length, lacking].map(formatCount),
    ...[mean, deviation, values[0], ...quantiles, values[values.length - 1]].map((value) =>
      Number.isFinite(value) ? formatNumber(value, 5) : '',
    ),
  ])
  const percents = plot.quantiles.map((percent) => `${percent} %`)
  return [['Runs of', 'Values', 'No value', 'Mean', 'Deviation', 'Smallest', ...percents, 'Largest'], ...rows]
}
