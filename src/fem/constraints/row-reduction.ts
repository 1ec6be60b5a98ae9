import type { LinearForm } from '../dofs/linear-form'

/** An entry that cancels to this share of its row is zero. Meshes from files have about seven digits. */
const CANCELLED = 1e-6
/** A pivot may be this much smaller than the largest entry of its row, if it makes less fill. */
const THRESHOLD = 0.3

/** Gaussian elimination C = L U on the sparse rows of some constraints, in their order. It finds those that repeat others. */
export class RowReduction {
  /** The rows of U. */
  readonly rows: Map<number, number>[]
  /** The unknown that each row is solved for, or −1 if it follows from the rows before it. */
  readonly pivots: number[] = []
  /** The largest entry that each row had, in scaled unknowns. */
  readonly sizes: number[]
  /** The entries of L: `factor` times the row `source` was taken from the row `target`. */
  private readonly steps: { target: number; source: number; factor: number }[] = []
  /** For each free unknown, the rows that still have it. */
  private readonly columns = new Map<number, Set<number>>()

  /** Only `free` unknowns become pivots. A row takes its `dependent` one if it can. */
  constructor(
    rows: readonly { readonly form: LinearForm; readonly dependent?: number }[],
    private readonly scales: Float64Array,
    private readonly free: Uint8Array,
  ) {
    this.rows = rows.map(({ form }) => new Map(form))
    this.sizes = this.rows.map((row, k) => {
      let size = 0
      for (const [unknown, weight] of row) {
        size = Math.max(size, Math.abs(weight) * scales[unknown])
        if (free[unknown]) this.column(unknown).add(k)
      }
      return size
    })
    rows.forEach(({ dependent }, k) => this.eliminate(k, dependent))
  }

  /** L⁻¹ b. With `bound`, nothing cancels, which gives the size that a result must be compared with. */
  reduce(b: readonly number[], bound: boolean = false): number[] {
    const reduced = bound ? b.map(Math.abs) : [...b]
    for (const { target, source, factor } of this.steps)
      reduced[target] += bound ? Math.abs(factor) * reduced[source] : -factor * reduced[source]
    return reduced
  }

  /** Sets the pivots among `values`, so that the first rows of C times `values` give b. */
  solve(values: Float64Array, b: readonly number[]): void {
    const reduced = this.reduce(b)
    for (let k = b.length - 1; k >= 0; k--) {
      const [row, pivot] = [this.rows[k], this.pivots[k]]
      if (pivot < 0) continue
      for (const [unknown, weight] of row) if (unknown !== pivot) reduced[k] -= weight * values[unknown]
      values[pivot] = reduced[k] / (row.get(pivot) ?? 1)
    }
  }

  /** The μ of the first `count` rows for which Cᵀ μ equals `forces` at their pivots. */
  multipliers(forces: Float64Array, count: number): number[] {
    const rest = forces.slice()
    const multipliers = this.pivots.map((pivot, k) => {
      if (pivot < 0 || k >= count) return 0
      const share = rest[pivot] / (this.rows[k].get(pivot) ?? 1)
      for (const [unknown, weight] of this.rows[k]) rest[unknown] -= share * weight
      return share
    })
    for (const { target, source, factor } of this.steps.toReversed())
      multipliers[source] -= factor * multipliers[target]
    return multipliers
  }

  private eliminate(source: number, dependent?: number): void {
    const row = this.rows[source]
    for (const unknown of row.keys()) this.columns.get(unknown)?.delete(source)
    const pivot = this.pivotOf(source, dependent)
    this.pivots.push(pivot)
    if (pivot < 0) return
    for (const target of this.column(pivot)) {
      const other = this.rows[target]
      const factor = (other.get(pivot) ?? 0) / (row.get(pivot) ?? 1)
      this.steps.push({ target, source, factor })
      other.delete(pivot)
      for (const [unknown, weight] of row) {
        if (unknown === pivot) continue
        other.set(unknown, (other.get(unknown) ?? 0) - factor * weight)
        if (this.free[unknown]) this.column(unknown).add(target)
      }
    }
    this.columns.delete(pivot)
  }

  /** Among the large entries of a row, the one that the fewest later rows have (Markowitz's rule). */
  private pivotOf(k: number, dependent?: number): number {
    const entries = [...this.rows[k]]
      .map(([unknown, weight]) => ({ unknown, size: Math.abs(weight) * this.scales[unknown] * this.free[unknown] }))
      .filter(({ size }) => size > CANCELLED * this.sizes[k])
      .sort((a, b) => b.size - a.size)
    if (entries.length === 0) return -1
    if (dependent !== undefined && entries.some(({ unknown }) => unknown === dependent)) return dependent
    return entries
      .filter(({ size }) => size >= THRESHOLD * entries[0].size)
      .reduce((best, each) => (this.column(each.unknown).size < this.column(best.unknown).size ? each : best)).unknown
  }

  private column(unknown: number): Set<number> {
    let column = this.columns.get(unknown)
    if (!column) this.columns.set(unknown, (column = new Set()))
    return column
  }
}
