import type { TooltipComponentOption } from 'echarts/components'
import { format } from 'echarts/core'
import type { PlotRequest, Run } from '../graph/result'
import type { ChartOption } from './echarts'
import { figureFrom, type Figures } from './figures'
import { formatNumber } from './format'
import { legendOf } from './legend'
import type { PlotView } from './sheet'
import { isDrawn, type Axis, type Figure, type Look, type Point } from './traces'

export interface Frame extends Look {
  /** In pixels. It decides how many rows the legend takes. */
  readonly width: number
  /** In pixels. A drawing needs it to keep its proportions. */
  readonly height?: number
  /** A legend that needs more rows than this goes beside the chart, or scrolls. */
  readonly legendRows?: number
  /** For a copy of a plot that is on the screen. */
  readonly view?: PlotView
}

type AxisOption = Omit<Extract<ChartOption['xAxis'], { type?: 'value' }>, 'mainType'>

const FONT = 'Inter Variable, Arial, sans-serif'

/** Describes a plot to ECharts. `runs` are all those of the result; the plot picks its own. */
export function chartOption(plot: PlotRequest, runs: readonly Run[], frame: Frame, figures: Figures): ChartOption {
  const figure = figureFrom(figures, plot, runs, { detail: frame.view, ...frame })
  const { compact, view = {} } = frame
  const series = figure.series.filter(({ name }) => !view.hidden?.includes(String(name)))
  const names = [...new Set(series.map(({ name }) => String(name)))]
  const labels = runs.filter(({ node }) => plot.analyses.includes(node)).map(({ label }) => label)
  const legend = legendOf(names, labels, frame)
  const [bottom, right] = compact ? [2, 6] : [8 + legend.below, 16 + legend.beside]
  const [x, y] = figure.isDrawing
    ? drawingAxes(figure, { ...frame, width: frame.width - (compact ? 0 : legend.beside) }, bottom)
    : []
  return {
    animation: false,
    textStyle: { fontFamily: FONT },
    grid: { left: 4, right, top: compact ? 8 : 18, bottom, outerBoundsMode: 'same' },
    xAxis: x ?? {
      ...axis({ ...figure.x, name: figure.caveat ? `${figure.x.name} (${figure.caveat})` : figure.x.name }, frame),
      // Residuals are read against 1, but swept values need not come near it.
      ...(figure.x.scale === 'decades' && { scale: true }),
    },
    yAxis: y ?? axis(figure.y, frame),
    series,
    ...(!compact && {
      legend: legend.option,
      tooltip: tooltip(figure, frame),
      dataZoom: [
        { type: 'inside', xAxisIndex: 0, filterMode: 'none', ...zoomTo(view.x) },
        { type: 'inside', yAxisIndex: 0, filterMode: 'none', ...zoomTo(view.y) },
      ],
    }),
  }
}

const zoomTo = (interval: PlotView['x']): object | undefined =>
  interval && { startValue: interval[0], endValue: interval[1] }

function tickText(value: number, scale: Axis['scale']): string {
  if (scale !== 'decades') return formatNumber(value, 5)
  if (!Number.isInteger(value)) return ''
  return value === 0 ? '1' : `1e${formatNumber(value)}`
}

function axis({ name, scale, floor }: Axis, { theme, compact }: Look): AxisOption {
  return {
    type: 'value',
    scale: scale === 'fitted',
    dataMin: floor,
    minInterval: scale === 'count' || scale === 'decades' ? 1 : 0,
    name: compact ? '' : name,
    nameLocation: 'middle',
    nameGap: 24,
    nameTextStyle: { color: theme.text, fontSize: 12 },
    splitNumber: compact ? 3 : 5,
    axisLine: { onZero: false, lineStyle: { color: theme.muted } },
    axisTick: { show: false },
    axisLabel: {
      color: theme.muted,
      fontSize: compact ? 9 : 11,
      margin: compact ? 4 : 8,
      hideOverlap: true,
      formatter: (value: number) => tickText(value, scale),
    },
    splitLine: { lineStyle: { color: theme.grid } },
  }
}

/** Hidden axes that hold the whole drawing, with a margin for its labels. */
function drawingAxes({ series, x, y }: Figure, frame: Frame, bottom: number): AxisOption[] {
  const { width, height = 0.6 * width, compact } = frame
  const [low, high] = [
    [Infinity, Infinity],
    [-Infinity, -Infinity],
  ]
  for (const point of series.flatMap(({ data }) => data as Point[]).filter(isDrawn))
    for (const c of [0, 1] as const) [low[c], high[c]] = [Math.min(low[c], point[c]), Math.max(high[c], point[c])]
  if (low[0] > high[0]) return []
  const pixels = [width - (compact ? 10 : 44), height - bottom - (compact ? 8 : 42)].map((room) => Math.max(room, 1))
  const unit = 1.12 * Math.max(...pixels.map((room, c) => (high[c] - low[c]) / room))
  return [x, y].map((each, c) => ({
    ...axis(each, frame),
    min: (low[c] + high[c] - unit * pixels[c]) / 2,
    max: (low[c] + high[c] + unit * pixels[c]) / 2,
    nameGap: 8,
    axisLine: { show: false, onZero: false },
    axisLabel: { show: false },
    splitLine: { show: false },
  }))
}

function tooltip({ x, y, hoverAlong, isDrawing }: Figure, { theme }: Look): TooltipComponentOption {
  const describe = (name: string, [across, up, note]: Point): string => {
    if (isDrawing) return note ? `<b>${format.encodeHTML(name)}</b> ${format.encodeHTML(note)}` : ''
    const values =
      y.scale === 'decades'
        ? formatNumber(10 ** up, 3)
        : `${x.name} = ${formatNumber(x.scale === 'decades' ? 10 ** across : across, 6)}, ${y.name} = ${formatNumber(up, 6)}`
    // A tooltip is HTML, and these names are the user's.
    return `<b>${format.encodeHTML(name)}</b> ${format.encodeHTML(note ? `${note}: ${values}` : values)}`
  }
  return {
    trigger: hoverAlong === 'points' ? 'item' : 'axis',
    axisPointer: { axis: hoverAlong === 'y' ? 'y' : 'x' },
    confine: true,
    backgroundColor: theme.background,
    borderColor: theme.grid,
    textStyle: { color: theme.text, fontSize: 11 },
    padding: [5, 8],
    formatter: (hovered) =>
      [hovered]
        .flat()
        .filter(({ data }) => isDrawn(data as Point))
        .slice(0, 8)
        .map(({ seriesName, data }) => describe(seriesName ?? '', data as Point))
        .filter(Boolean)
        .join('<br>'),
  }
}
