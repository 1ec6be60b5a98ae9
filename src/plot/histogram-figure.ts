import type { PlotRequest, Run } from '../graph/result'
import { distributionsOf, type Distribution } from './distribution'
import { lackingText } from './families'
import { formatCount, formatNumber } from './format'
import { resultName, resultUnit } from './run-value'
import type { Sheet } from './sheet'
import { extentOf, intervalOf, roundEdges } from './statistics'
import { runColour } from './theme'
import {
  line,
  marks,
  penAt,
  sampled,
  withCaveat,
  type Figure,
  type Look,
  type Pen,
  type Point,
  type Series,
} from './traces'
import { withUnit } from './units'

type Request = PlotRequest<'histogram'>

/** The quantiles of more families than this would cover each other. */
const MOST_MARKED = 3

/** All families share their bins. Rice's rule asks for 2 n^⅓, and a round width gives up to 2.5 times fewer than asked. */
function edgesOf({ bins }: Request, distributions: readonly Distribution[]): number[] {
  const values = distributions.flatMap(({ values }) => values)
  if (values.length === 0) return []
  const [low, high] = extentOf(values)
  if (bins > 0 && high > low) return Array.from({ length: bins + 1 }, (_, k) => low + ((high - low) * k) / bins)
  const count = 3 * Math.cbrt(values.length / distributions.length)
  return roundEdges([low, high], count, values.every(Number.isInteger) ? 1 : 0)
}

function countsOf(edges: readonly number[], { values }: Distribution): number[] {
  const counts = edges.slice(1).map(() => 0)
  for (const value of values) counts[intervalOf(edges, value)]++
  return counts
}

export function histogramFigure(plot: Request, runs: readonly Run[], look: Look): Figure {
  const all = distributionsOf(plot, runs, look)
  const edges = edgesOf(plot, all)
  const own = runs.filter(({ node }) => plot.analyses.includes(node))
  const figure = sampled(all, (shown) => {
    const counts = shown.map((each) => countsOf(edges, each))
    const [, peak] = extentOf(counts.flat())
    const series = shown.flatMap((each, place) => {
      const name = shown.length === 1 ? legendOf(each) : each.name
      const pen = penAt(name, runColour(look.theme, place), place, shown.length)
      const isMarked = shown.length <= MOST_MARKED && each.values.length > 0
      return [...bars(pen, edges, counts[place], look), ...(isMarked ? quantileMarks(pen, plot, each, peak, look) : [])]
    })
    return {
      x: { name: withUnit(resultName(plot), resultUnit(plot, own)), scale: 'fitted' },
      y: { name: 'Runs', scale: 'count' },
      series,
      hoverAlong: 'points',
    }
  })
  const lacking = all.reduce((sum, each) => sum + each.lacking, 0)
  return withCaveat(figure, lackingText(lacking, lacking + all.reduce((sum, { values }) => sum + values.length, 0)))
}

const legendOf = ({ name, values, mean, deviation }: Distribution): string =>
  values.length < 2
    ? name
    : `${formatCount(values.length)} runs, mean ${formatNumber(mean)}, deviation ${formatNumber(deviation, 3)}`

/** The bars are one filled line, which needs no further part of the chart library. The marks answer the pointer. */
function bars(pen: Pen, edges: readonly number[], counts: readonly number[], look: Look): Series[] {
  const outline = counts.flatMap((count, k): Point[] => [
    [edges[k], 0],
    [edges[k], count],
    [edges[k + 1], count],
    [edges[k + 1], 0],
  ])
  const tops = counts.map((count, k): Point => {
    const [from, to] = [edges[k], edges[k + 1]]
    return [(from + to) / 2, count, `from ${formatNumber(from, 7)} to ${formatNumber(to, 7)}`]
  })
  return [
    {
      ...line(pen, outline, look),
      symbol: 'none',
      silent: true,
      lineStyle: { width: 1 },
      areaStyle: { opacity: 0.35 },
    },
    marks(pen, tops, { symbol: 'rect', symbolSize: 24, itemStyle: { opacity: 0 } }),
  ]
}

/** Upright lines of three heights, so that the labels of neighbours do not meet. */
function quantileMarks(pen: Pen, plot: Request, { quantiles }: Distribution, peak: number, look: Look): Series[] {
  const { theme, compact } = look
  return quantiles.flatMap((value, k) => {
    const top: Point = [value, peak * (1.04 + 0.1 * (k % 3) + 0.3 * pen.rank)]
    const text = `${plot.quantiles[k]} %: ${formatNumber(value)}`
    const halo = { textBorderColor: theme.background, textBorderWidth: 3 }
    return [
      { ...line(pen, [[value, 0], top], look), silent: true, lineStyle: { width: 1, type: [4, 3], color: theme.text } },
      marks(pen, [top], {
        symbol: 'diamond',
        symbolSize: compact ? 4 : 8,
        silent: true,
        label: { show: !compact, formatter: () => text, position: 'top', color: theme.text, fontSize: 11, ...halo },
        labelLayout: { hideOverlap: true },
      }),
    ]
  })
}

/** A row for each statistic, and then for each bin. */
export function histogramSheet(plot: Request, runs: readonly Run[]): Sheet {
  const all = distributionsOf(plot, runs)
  const edges = edgesOf(plot, all)
  const rows = all.flatMap((each) => {
    const statistics: [string, number][] = [
      ['values', each.values.length],
      ['no value', each.lacking],
      ['mean', each.mean],
      ['deviation', each.deviation],
      ...each.quantiles.map((value, k): [string, number] => [`${plot.quantiles[k]} %`, value]),
    ]
    return [
      ...statistics.map(([item, value]) => [item, Number.isFinite(value) ? value : undefined, undefined, undefined]),
      ...countsOf(edges, each).map((count, k) => ['bin', count, edges[k], edges[k + 1]]),
    ].map((cells) => ({
      legend: all.length === 1 ? legendOf(each) : each.name,
      cells: [each.analysis, each.name, ...cells],
    }))
  })
  return { header: ['analysis', 'curve', 'item', 'value', 'from', 'to'], rows }
}
