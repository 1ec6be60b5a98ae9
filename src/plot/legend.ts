import type { LegendComponentOption } from 'echarts/components'
import type { PlotTheme } from './theme'

/** A legend, and the room in pixels that it takes below the chart or to its right. */
export interface Legend {
  readonly option: LegendComponentOption
  readonly below: number
  readonly beside: number
}

interface Room {
  readonly theme: PlotTheme
  readonly width: number
  readonly legendRows?: number
}

const ROW = 20
/** A narrower chart cannot spare a column. */
const WIDE = 440

/** An estimate, since text cannot be measured without a page. */
const widthOf = (text: string): number => 43 + 5.7 * text.length

const abridged = (text: string, most: number): string =>
  text.length > most ? `${text.slice(0, Math.ceil(0.6 * most) - 1)}…${text.slice(-Math.floor(0.4 * most))}` : text

function rowsOf(texts: readonly string[], width: number): number {
  let [rows, used] = [1, 0]
  for (const needed of texts.map(widthOf)) {
    if (used > 0 && used + needed > width - 10) [rows, used] = [rows + 1, 0]
    used += needed
  }
  return rows
}

/** The first parts that several labels all have, such as "ANM, Padé, " in a sweep. */
function sharedStart(labels: readonly string[]): string {
  const parts = labels.length > 1 ? labels[0].split(', ') : []
  const starts = parts.map((_, k) => `${parts.slice(0, k + 1).join(', ')}, `)
  return starts.findLast((start) => labels.every((label) => label.startsWith(start))) ?? ''
}

/**
 * A long legend first drops what the `labels` of all its runs begin with. If it still has too many rows, it becomes a
 * column beside the chart, or else one row that scrolls.
 */
export function legendOf(
  names: string[],
  labels: readonly string[],
  { theme, width, legendRows = Infinity }: Room,
): Legend {
  const dropped = rowsOf(names, width) > 2 ? sharedStart(labels) : ''
  const textOf = (name: string, most: number = 48): string =>
    abridged(name.slice(name.startsWith(dropped) ? dropped.length : 0), most)
  const texts = names.map((name) => textOf(name))
  const rows = rowsOf(texts, width)
  const isColumn = rows > legendRows && width >= WIDE
  const most = isColumn ? Math.floor((0.38 * width - widthOf('')) / 5.7) : 48
  const beside = isColumn ? Math.max(...names.map((name) => widthOf(textOf(name, most)))) : 0
  // Every key is given, since a chart that is resized merges this into the option before.
  const place = isColumn
    ? ({ orient: 'vertical', left: width - beside, top: 4, bottom: 4, itemGap: 5 } as const)
    : ({ orient: 'horizontal', left: 'center', top: 'auto', bottom: 0, itemGap: 9 } as const)
  const option: LegendComponentOption = {
    ...place,
    type: rows > legendRows ? 'scroll' : 'plain',
    data: names,
    itemWidth: 28,
    itemHeight: 9,
    inactiveColor: theme.grid,
    formatter: (name: string) => textOf(name, most),
    textStyle: { color: theme.text, fontSize: 11 },
    pageTextStyle: { color: theme.muted },
    pageIconColor: theme.text,
    pageIconSize: 10,
  }
  return { option, beside, below: isColumn ? 0 : ROW * (rows > legendRows ? 1 : rows) }
}
