import { Skyline } from './skyline'
import { addScaled, dot, norm } from './vector'

/** An unknown, with its column of the matrix. It has two finite bounds that differ, or none. */
export interface Column {
  readonly rows: readonly number[]
  readonly values: readonly number[]
  readonly low: number
  readonly high: number
  /** Whether it is to take what it can from the others, where they could do the same. */
  readonly isPreferred?: boolean
}

/** On columns of unit length. It chooses the shortest among equally good solutions. */
const [SHIFT, PREFERRED_SHIFT] = [1e-12, 1e-14]
const MOST_ITERATIONS = 100

/**
 * Minimises |A x − b| within bounds. Columns that share a row should lie near each other. An unknown that has come to a
 * bound has exactly that value.
 */
export function boundedLeastSquares(
  columns: readonly Column[],
  b: Float64Array,
): { x: Float64Array; residual: number } {
  const size = norm(b) || 1
  const system = new NormalEquations(
    columns,
    b.map((value) => value / size),
  )
  const scales = system.lengths.map((length) => length / size)
  const [low, high] = [scales.map((s, j) => s * columns[j].low), scales.map((s, j) => s * columns[j].high)]
  let z = conjugateGradients(system)
  if (z.some((value, j) => value < low[j] || value > high[j])) z = interiorPoint(system, low, high)
  return {
    x: z.map((value, j) =>
      value === low[j] ? columns[j].low : value === high[j] ? columns[j].high : value / scales[j],
    ),
    residual: size * norm(system.residual(z)),
  }
}

/** Aᵀ A, for A with its columns scaled to unit length. */
class NormalEquations {
  readonly matrix: Skyline
  readonly lengths: Float64Array
  readonly shifts: Float64Array
  private readonly start: Int32Array
  private readonly rows: Int32Array
  private readonly values: Float64Array

  constructor(
    columns: readonly Column[],
    readonly b: Float64Array,
  ) {
    const start = (this.start = new Int32Array(columns.length + 1))
    columns.forEach((column, j) => (start[j + 1] = start[j] + column.rows.length))
    const rows = (this.rows = new Int32Array(start[columns.length]))
    const values = (this.values = new Float64Array(rows.length))
    this.lengths = new Float64Array(columns.length)
    this.shifts = this.lengths.map((_, j) => (columns[j].isPreferred ? PREFERRED_SHIFT : SHIFT))
    const [firstOfRow, first] = [new Int32Array(b.length).fill(columns.length), new Int32Array(columns.length)]
    columns.forEach((column, j) => {
      const length = (this.lengths[j] = Math.sqrt(column.values.reduce((sum, value) => sum + value * value, 0)) || 1)
      first[j] = j
      column.rows.forEach((row, k) => {
        rows[start[j] + k] = row
        values[start[j] + k] = column.values[k] / length
        first[j] = Math.min(first[j], (firstOfRow[row] = Math.min(firstOfRow[row], j)))
      })
    })

    const { entries, origins } = (this.matrix = new Skyline(first))
    const dense = new Float64Array(b.length)
    for (let i = 0; i < columns.length; i++) {
      for (let p = start[i]; p < start[i + 1]; p++) dense[rows[p]] = values[p]
      for (let j = first[i]; j <= i; j++) entries[origins[i] + j] = this.columnTimes(j, dense)
      for (let p = start[i]; p < start[i + 1]; p++) dense[rows[p]] = 0
    }
  }

  /** A z */
  image(z: Float64Array): Float64Array {
    const [{ start, rows, values }, image] = [this, new Float64Array(this.b.length)]
    for (let j = 0; j < z.length; j++) for (let p = start[j]; p < start[j + 1]; p++) image[rows[p]] += values[p] * z[j]
    return image
  }

  /** b − A z */
  residual(z: Float64Array): Float64Array {
    return addScaled(this.b.slice(), -1, this.image(z))
  }

  /** Aᵀ r */
  descent(residual: Float64Array): Float64Array {
    const descent = new Float64Array(this.lengths.length)
    for (let j = 0; j < descent.length; j++) descent[j] = this.columnTimes(j, residual)
    return descent
  }

  private columnTimes(j: number, vector: Float64Array): number {
    const { start, rows, values } = this
    let sum = 0
    for (let p = start[j]; p < start[j + 1]; p++) sum += values[p] * vector[rows[p]]
    return sum
  }
}

/** Without bounds. The shifted normal equations only precondition, so neither the shift nor their condition costs digits. */
function conjugateGradients(system: NormalEquations): Float64Array {
  system.matrix.factorize(system.shifts)
  const [z, residual] = [new Float64Array(system.lengths.length), system.b.slice()]
  let [direction, before]: [Float64Array, number] = [z, Infinity]
  for (let pass = 0; pass < MOST_ITERATIONS; pass++) {
    const descent = system.descent(residual)
    const solved = system.matrix.solve(descent.slice())
    const gain = dot(descent, solved)
    if (gain <= 1e-17 * dot(residual, residual) + 1e-24) break
    direction = addScaled(solved, gain / before, direction)
    const image = system.image(direction)
    const step = gain / dot(image, image)
    addScaled(z, step, direction)
    addScaled(residual, -step, image)
    before = gain
  }
  return z
}

/**
 * The primal-dual method (Nocedal and Wright, section 16.6). An active set would move along a chain by one unknown in
 * each iteration.
 */
function interiorPoint(system: NormalEquations, low: Float64Array, high: Float64Array): Float64Array {
  const { matrix, shifts } = system
  const z = low.map((least, j) => {
    const margin = Math.min(1, (high[j] - least) / 4)
    return Math.max(least + margin, Math.min(high[j] - margin, 0))
  })
  const bounds = [...z.keys()]
    .filter((j) => Number.isFinite(low[j]))
    .flatMap((j) => [
      { j, sign: 1, at: low[j], slack: z[j] - low[j], force: 1 / (z[j] - low[j]), rate: 0 },
      { j, sign: -1, at: high[j], slack: high[j] - z[j], force: 1 / (high[j] - z[j]), rate: 0 },
    ])
  for (let pass = 0, step = 0; pass < MOST_ITERATIONS; pass++) {
    const gap = bounds.reduce((sum, { slack, force }) => sum + slack * force, 0) / bounds.length
    if (gap < 1e-16) break
    const target = gap * Math.max(0.05, 0.5 * (1 - step))
    const [diagonal, change] = [shifts.slice(), system.descent(system.residual(z))]
    for (let j = 0; j < z.length; j++) change[j] -= shifts[j] * z[j]
    for (const { j, sign, slack, force } of bounds) {
      diagonal[j] += force / slack
      change[j] += (sign * target) / slack
    }
    matrix.factorize(diagonal)
    matrix.solve(change)
    step = 1
    for (const bound of bounds) {
      const { j, sign, slack, force } = bound
      bound.rate = (target - force * sign * change[j]) / slack - force
      step = 1 / Math.max(1 / step, (-sign * change[j]) / (0.995 * slack), -bound.rate / (0.995 * force))
    }
    addScaled(z, step, change)
    for (const bound of bounds) {
      bound.slack += step * bound.sign * change[bound.j]
      bound.force += step * bound.rate
    }
  }
  for (const { j, at, slack } of bounds) if (slack < 1e-9 * (high[j] - low[j]) && slack < 1e-5) z[j] = at
  return z.map((value, j) => Math.max(low[j], Math.min(high[j], value)))
}
