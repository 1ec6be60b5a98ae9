/** ECharts with only the modules that our plots use. SVG stays sharp on a zoomed canvas, and needs no DOM. */
import { LineChart, ScatterChart, type LineSeriesOption, type ScatterSeriesOption } from 'echarts/charts'
import {
  DataZoomInsideComponent,
  GridComponent,
  LegendComponent,
  TitleComponent,
  TooltipComponent,
  type DataZoomComponentOption,
  type GridComponentOption,
  type LegendComponentOption,
  type TitleComponentOption,
  type TooltipComponentOption,
} from 'echarts/components'
import {
  init,
  registerPreprocessor,
  use,
  type ComposeOption,
  type EChartsInitOpts,
  type EChartsType,
} from 'echarts/core'
import { LabelLayout } from 'echarts/features'
import { SVGRenderer } from 'echarts/renderers'
import { guardTexts } from './guard-text'

export type Chart = EChartsType

export type ChartOption = ComposeOption<
  | LineSeriesOption
  | ScatterSeriesOption
  | DataZoomComponentOption
  | GridComponentOption
  | LegendComponentOption
  | TitleComponentOption
  | TooltipComponentOption
>

export function createChart(element: HTMLElement | null, options: EChartsInitOpts = {}): Chart {
  use([LineChart, ScatterChart, LabelLayout, SVGRenderer])
  use([DataZoomInsideComponent, GridComponent, LegendComponent, TitleComponent, TooltipComponent])
  registerPreprocessor(guardTexts)
  return init(element, null, { renderer: 'svg', ...options })
}
