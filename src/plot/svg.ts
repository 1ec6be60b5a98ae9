import type { PlotRequest, Run } from '../graph/result'
import { chartOption } from './chart-option'
import { createChart } from './echarts'
import { FIGURES } from './kinds'
import type { PlotView } from './sheet'
import { LIGHT } from './theme'

/** A plot as an SVG document, drawn without a page. `runs` are all those of the result. */
export function plotSvg(
  plot: PlotRequest,
  runs: readonly Run[],
  [width, height]: readonly number[] = [800, 520],
  view?: PlotView,
): string {
  const option = chartOption(plot, runs, { theme: LIGHT, width, height: height - 34, legendRows: 10, view }, FIGURES)
  const { right } = option.grid as { right: number }
  const chart = createChart(null, { ssr: true, width, height })
  try {
    chart.setOption({
      ...option,
      backgroundColor: LIGHT.background,
      title: { text: plot.title, left: 'center', top: 8, textStyle: { color: LIGHT.text, fontSize: 15 } },
      grid: { ...option.grid, top: 52, left: 16, right: right + 12 },
    })
    // XML cannot hold control characters, even escaped.
    return chart.renderToSVGString().replace(/(?![\t\n\r])\p{Cc}/gu, ' ')
  } finally {
    chart.dispose()
  }
}
