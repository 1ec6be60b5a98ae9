import type { Chart } from '../../plot/echarts'
import type { PlotView } from '../../plot/sheet'

/** ECharts writes what the user does back into its option. */
interface UserState {
  readonly legend?: readonly { readonly selected?: Readonly<Record<string, boolean>> }[]
  readonly dataZoom?: readonly Readonly<Record<'start' | 'end' | 'startValue' | 'endValue', number>>[]
}

export function viewOf(chart: Chart): PlotView {
  const { legend = [], dataZoom = [] } = chart.getOption() as UserState
  const hidden = Object.entries(legend.at(0)?.selected ?? {}).flatMap(([name, shown]) => (shown ? [] : [name]))
  const [x, y] = dataZoom.map(({ start, end, startValue, endValue }) =>
    start > 0 || end < 100 ? ([startValue, endValue] as const) : undefined,
  )
  return { hidden, x, y }
}
