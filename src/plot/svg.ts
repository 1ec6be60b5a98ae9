import type { PlotRequest, Run } from '../graph/result'
import { chartOption } from './chart-option'
import { createChart } from './echarts'
import { LIGHT } from './theme'

const [WIDTH, HEIGHT] = [800, 520]

/** A plot as an SVG document, drawn without a page. `runs` are all those of the result. */
export function plotSvg(plot: PlotRequest, runs: readonly Run[]): string {
  const option = chartOption(plot, runs, { theme: LIGHT, width: WIDTH, legendRows: 10 })
  const chart = createChart(null, { ssr: true, width: WIDTH, height: HEIGHT })
  try {
    chart.setOption({
      ...option,
      backgroundColor: LIGHT.background,
      title: { text: plot.title, left: 'center', top: 8, textStyle: { color: LIGHT.text, fontSize: 15 } },
      grid: { ...option.grid, top: 52, left: 16, right: 28 },
    })
    // XML cannot hold control characters, even escaped.
    return chart.renderToSVGString().replace(/(?![\t\n\r])\p{Cc}/gu, ' ')
  } finally {
    chart.dispose()
  }
}
