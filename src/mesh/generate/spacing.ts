/** A piece of an axis, cut into cells. It allocates nothing, so a mesh can be counted before it is built. */
export interface Span {
  readonly from: number
  readonly to: number
  readonly cells: number
  /** In proportion to the other cells of the span. */
  readonly sizeOf: (cell: number) => number
}

export interface Growth {
  /** The size of the first cells at refinement 1. */
  readonly size: number
  /** What the size gains per unit of distance. */
  readonly rate: number
  /** Cuts each cell into this many, so that refining keeps the grading. */
  readonly refinement: number
}

/** Cell corners at equal steps of an exponential whose slope changes by `ratio`. */
export const geometric = (from: number, to: number, cells: number, ratio: number): Span => ({
  from,
  to,
  cells,
  sizeOf: (cell) => ratio ** (cell / cells),
})

/** As many cells as it takes for their size to grow linearly with the distance from `from`. */
export function growing(from: number, to: number, { size, rate, refinement }: Growth): Span {
  const ratio = 1 + (rate * Math.abs(to - from)) / size
  const cells = from === to ? 0 : Math.max(1, Math.round(Math.log(ratio) / rate))
  return geometric(from, to, refinement * cells, ratio)
}

/** From 0 to `length`, with the middle cell `grading` times the size of those at the ends. */
export function graded(length: number, cells: number, grading: number): Span {
  const stepsToMiddle = Math.max(1, Math.floor((cells - 1) / 2))
  const sizeOf = (cell: number): number => grading ** (Math.min(cell, cells - 1 - cell) / stepsToMiddle)
  return { from: 0, to: length, cells, sizeOf }
}

export const reversed = ({ from, to, cells, sizeOf }: Span): Span => ({
  from: to,
  to: from,
  cells,
  sizeOf: (cell) => sizeOf(cells - 1 - cell),
})

export const cellsAlong = (spans: readonly Span[]): number => spans.reduce((sum, { cells }) => sum + cells, 0)

/** The corners and midpoints of the cells of consecutive spans. */
export function positionsAlong(spans: readonly Span[]): number[] {
  const positions = [spans[0].from]
  for (const { from, to, cells, sizeOf } of spans) {
    const sizes = Array.from({ length: cells }, (_, cell) => sizeOf(cell))
    const total = sizes.reduce((sum, size) => sum + size, 0)
    const at = (covered: number): number => from * (1 - covered / total) + to * (covered / total)
    let covered = 0
    for (const size of sizes) {
      positions.push(at(covered + size / 2), at(covered + size))
      covered += size
    }
  }
  return positions
}
