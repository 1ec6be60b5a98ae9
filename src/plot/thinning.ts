/** A motion may have a million points. These pick the ones that make a difference to its picture. */
import { extremesOf, indexAt, type Values } from './time-series'
import type { Interval, Look, Point } from './traces'

/** A curve with no more points than this many for each cell across the picture is drawn whole. */
const POINTS_PER_CELL = 3

/** About the pixels across a plot. */
const cellsOf = ({ compact }: Look): number => (compact ? 200 : 1000)

const allPoints = (xs: Values, ys: Values): Point[] => Array.from(xs, (x, i) => [x, ys[i]])

const extentOf = (values: Values): Interval => {
  const [low, high] = extremesOf(values)
  return [values[low], values[high]]
}

/** For ascending `xs`: the lowest and the highest point in each column, of the whole plot and of the part in view. */
export function thinnedHistory(xs: Values, ys: Values, look: Look): Point[] {
  const [columns, last] = [cellsOf(look), xs.length - 1]
  if (xs.length <= POINTS_PER_CELL * columns) return allPoints(xs, ys)
  const kept = new Set([0, last])
  for (const [low, high] of [[xs[0], xs[last]], ...(look.detail?.x ? [look.detail.x] : [])]) {
    const edges = Array.from({ length: columns + 1 }, (_, k) => indexAt(xs, low + ((high - low) * k) / columns))
    for (let k = 0; k < columns; k++) {
      // The point after the column's last one keeps a long step in its place.
      for (const i of extremesOf(ys, edges[k], Math.min(edges[k + 1] + 2, xs.length))) kept.add(i)
    }
  }
  return [...kept].sort((a, b) => a - b).map((i) => [xs[i], ys[i]])
}

/**
 * For a curve that may cross itself. It is drawn on a grid over the part in view, and a segment is left out if it puts
 * no ink in a new cell. So a limit cycle costs one turn. The ends and the outermost points always stay.
 */
export function thinnedOrbit(xs: Values, ys: Values, look: Look): Point[] {
  const cells = cellsOf(look)
  if (xs.length <= POINTS_PER_CELL * cells) return allPoints(xs, ys)
  const [across, up] = [inCells(xs, look.detail?.x, cells), inCells(ys, look.detail?.y, cells)]
  const ink = new InkGrid(cells)
  const fixed = new Set([1, xs.length - 1, ...extremesOf(xs), ...extremesOf(ys)])
  const points: Point[] = [[xs[0], ys[0]]]
  let [from, drawnTo] = [0, 0]
  for (let i = 1; i < xs.length; i++) {
    if (!fixed.has(i) && Math.abs(across[i] - across[from]) + Math.abs(up[i] - up[from]) < SHORTEST_SEGMENT) continue
    if (ink.draw(across[from], up[from], across[i], up[i]) || fixed.has(i)) {
      if (drawnTo !== from) points.push([xs[from], NaN], [xs[from], ys[from]])
      points.push([xs[i], ys[i]])
      drawnTo = i
    }
    from = i
  }
  return points
}

/** In cells. A line is about as wide. */
const SHORTEST_SEGMENT = 2

function inCells(values: Values, inView: Interval | undefined, cells: number): Float64Array {
  const [low, high] = inView ?? extentOf(values)
  return Float64Array.from(values).map((value) => (cells * (value - low)) / (high - low) || 0)
}

/** Remembers where lines have been drawn, in squares as wide as a line. */
class InkGrid {
  private readonly size: number
  private readonly inked: Uint8Array

  constructor(cells: number) {
    this.size = cells / SHORTEST_SEGMENT + 1
    this.inked = new Uint8Array(this.size ** 2)
  }

  /** Returns whether the segment reached a square that was blank. */
  draw(x0: number, y0: number, x1: number, y1: number): boolean {
    const { size, inked } = this
    const steps = Math.min(Math.ceil(Math.hypot(x1 - x0, y1 - y0) / SHORTEST_SEGMENT), 4 * size)
    let isNew = false
    for (let k = 1; k <= steps; k++) {
      const column = Math.floor((x0 + ((x1 - x0) * k) / steps) / SHORTEST_SEGMENT)
      const row = Math.floor((y0 + ((y1 - y0) * k) / steps) / SHORTEST_SEGMENT)
      if (column < 0 || column >= size || row < 0 || row >= size) continue
      isNew ||= inked[row * size + column] === 0
      inked[row * size + column] = 1
    }
    return isNew
  }
}
