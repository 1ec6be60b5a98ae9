import type { Overlay } from '../graph/result'
import { tableCsv, type Row } from './csv'
import { overlayNames } from './overlays'
import type { Axis, Figure, Interval } from './traces'

/** What the user has done to a plot on the screen. */
export interface PlotView {
  /** The names that are switched off in the legend. */
  readonly hidden?: readonly string[]
  /** The part of each axis that is zoomed in on. On an axis of decades these are logarithms. */
  readonly x?: Interval
  readonly y?: Interval
}

/** The numbers behind a plot. */
export interface Sheet {
  readonly header: readonly string[]
  /** The columns that are drawn along x and y. Without them, zooming leaves out no row. */
  readonly axes?: readonly [x: number, y: number]
  /** `legend` is the entry that hides the row. */
  readonly rows: readonly { readonly legend: string; readonly cells: Row }[]
}

/** The rows that are in view, followed by those of the tables that are drawn over them. Only a zoom needs the `figure`. */
export function sheetCsv(
  sheet: Sheet,
  overlays: readonly Overlay[],
  figure: Figure | undefined,
  view: PlotView,
): string {
  const { axes } = sheet
  const rows = [...sheet.rows, ...overlayRows(sheet, overlays)].filter(
    ({ legend, cells }) =>
      !view.hidden?.includes(legend) &&
      (!axes || !figure || (isWithin(cells[axes[0]], view.x, figure.x) && isWithin(cells[axes[1]], view.y, figure.y))),
  )
  return tableCsv([[...sheet.header], ...rows.map(({ cells }) => cells)])
}

function isWithin(value: Row[number], interval: Interval | undefined, { scale }: Axis): boolean {
  if (!interval) return true
  if (typeof value !== 'number') return false
  const place = scale === 'decades' ? Math.log10(value) : value
  return place >= interval[0] && place <= interval[1]
}

/** A table's name stands where a run's would, and its status is `table`. */
function overlayRows({ header, axes }: Sheet, overlays: readonly Overlay[]): Sheet['rows'] {
  return overlayNames(overlays).flatMap((legend, k) =>
    overlays[k].points.map((point) => {
      const words: Record<string, string> = { run: legend, curve: legend, status: 'table' }
      const cells = header.map((name, column) =>
        axes?.includes(column) ? point[axes.indexOf(column)] : column < 3 ? words[name] : undefined,
      )
      return { legend, cells }
    }),
  )
}
