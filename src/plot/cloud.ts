/** Plots with a point for each of many runs. */
import type { ScatterSeriesOption } from 'echarts/charts'
import { extentOf } from './statistics'
import { isDrawn, marks, type Look, type Pen, type Point } from './traces'

/** Up to this many, every point is drawn. */
const MOST_POINTS = 5000
/** Beyond that, one is kept in each cell of a grid with this many a side. A cell is about as large as a symbol. */
const GRID = 150

export const THINNED = 'overlapping points left out'

/** The items whose points can be drawn, without those that would lie under others. No outlier is lost. */
export function uncrowded<Item>(items: readonly Item[], pointOf: (item: Item) => Point): Item[] {
  const drawn = items.filter((item) => isDrawn(pointOf(item)))
  if (drawn.length <= MOST_POINTS) return drawn
  const points = drawn.map(pointOf)
  const [across, up] = ([0, 1] as const).map((axis) => {
    const [low, high] = extentOf(points.map((point) => point[axis]))
    return (point: Point): number => Math.round((GRID * (point[axis] - low)) / (high - low || 1))
  })
  const taken = new Set<number>()
  return drawn.filter((_, i) => {
    const cell = across(points[i]) + (GRID + 1) * up(points[i])
    return !taken.has(cell) && taken.add(cell)
  })
}

/** `crowd` is the number of points in the whole plot. With many, they are smaller, and each series is one shape. */
export function cloud(pen: Pen, points: Point[], crowd: number, { compact }: Look): ScatterSeriesOption {
  const symbolSize = (crowd > 1000 ? 4 : crowd > 100 ? 6 : 9) * (compact ? 0.5 : 1)
  const symbol = pen.symbol.replace('empty', '').toLowerCase()
  return marks(pen, points, { symbol, symbolSize, large: crowd > 500, largeThreshold: 1, progressive: 0 })
}
