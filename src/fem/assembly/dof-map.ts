import { entryIndex, patternOf, type Connectivity, type SparseMatrix, type SparsePattern } from '../../linalg/sparse'
import type { LinearForm } from '../dofs/linear-form'

/** A free unknown that moves an eliminated one, by `weight` per unit of the solver's. */
interface Link {
  readonly dependent: number
  readonly free: number
  readonly weight: number
}

/** The entry `target` of Tᵀ K T takes `direct` times the entry `source` of K, and `crossed` times its transpose. */
interface Transfers {
  readonly targets: number[]
  readonly sources: number[]
  readonly direct: number[]
  readonly crossed: number[]
}

/**
 * The matrix T that gives the change of a model's values from that of the solver's unknowns. It scales each unknown to a
 * length or a velocity, and applies the linear constraints. Eliminated unknowns keep their places, so that nothing is
 * renumbered: they are zero in every state and residual, and their rows of a matrix are those of the identity.
 */
export class DofMap {
  /** The diagonal of T. It is zero for an eliminated unknown. */
  readonly diagonal: Float64Array
  /** The rest of T, by eliminated unknown. */
  private readonly links = new Map<number, Link[]>()
  private readonly allLinks: readonly Link[]
  private transfers?: Transfers
  /** The weight of each equation over the scale of its unknown, unless they are all 1. */
  private readonly balance?: Float64Array

  constructor(
    readonly scales: Float64Array,
    readonly free: Uint8Array,
    dependents: ReadonlyMap<number, LinearForm>,
    readonly weights: Float64Array = scales,
  ) {
    if (weights.some((weight, i) => weight !== scales[i]))
      this.balance = weights.map((weight, i) => (free[i] ? weight / scales[i] : 1))
    this.diagonal = scales.map((scale, i) => scale * free[i])
    for (const [dependent, form] of dependents)
      this.links.set(
        dependent,
        [...form].map(([free, weight]) => ({ dependent, free, weight: weight * scales[free] })),
      )
    this.allLinks = [...this.links.values()].flat()
  }

  /** values += T x, for the first `count` unknowns. */
  expand(x: Float64Array, values: Float64Array, count: number = this.free.length): Float64Array {
    const { diagonal } = this
    for (let i = 0; i < count; i++) values[i] += diagonal[i] * x[i]
    for (const { dependent, free, weight } of this.allLinks) values[dependent] += weight * x[free]
    return values
  }

  /** out += Tᵀ forces, for the first `count` unknowns. */
  reduce(forces: Float64Array, out: Float64Array, count: number = this.free.length): Float64Array {
    const { diagonal, balance } = this
    if (balance) for (let i = 0; i < count; i++) out[i] += balance[i] * diagonal[i] * forces[i]
    else for (let i = 0; i < count; i++) out[i] += diagonal[i] * forces[i]
    for (const { dependent, free, weight } of this.allLinks)
      out[free] += (balance?.[free] ?? 1) * weight * forces[dependent]
    return out
  }

  /** The solver's unknowns that move one value. */
  rowOf(i: number): readonly Omit<Link, 'dependent'>[] {
    return this.free[i] ? [{ free: i, weight: this.diagonal[i] }] : (this.links.get(i) ?? [])
  }

  /** A pattern that holds both the matrix K of these elements and Tᵀ K T. Call it once, before `restrict`. */
  patternFor(size: number, elements: readonly Connectivity[]): SparsePattern {
    let pattern = patternOf(size, elements)
    if (this.links.size === 0) return pattern
    const [places, pairs, direct, crossed]: number[][] = [[], [], [], []]
    this.eachTransfer(pattern, (i, j, m, n, weight) => {
      places.push(i, j)
      pairs.push(Math.max(m, n), Math.min(m, n))
      direct.push(m >= n ? weight : 0)
      crossed.push(m <= n && i !== j ? weight : 0)
    })
    const find = (list: readonly number[]): number[] =>
      Array.from({ length: direct.length }, (_, k) => entryIndex(pattern, list[2 * k], list[2 * k + 1]))
    if (find(pairs).some((p, k) => pattern.rows[p] !== pairs[2 * k]))
      pattern = patternOf(size, [...elements, { width: 2, unknowns: Int32Array.from(pairs) }])
    this.transfers = { targets: find(pairs), sources: find(places), direct, crossed }
    return pattern
  }

  /** Tᵀ (K + added) T, where `added` is symmetric. If the result is known to be symmetric, only one triangle is formed. */
  restrict({ pattern, lower, upper }: SparseMatrix, symmetric: boolean, added?: SparseMatrix): SparseMatrix {
    const below = this.triangle(pattern, lower, upper, added?.lower)
    const above = symmetric ? below : this.triangle(pattern, upper, lower, added?.lower)
    const [{ balance }, { columnStart, rows }] = [this, pattern]
    for (let j = 0; balance && j < pattern.size; j++) {
      for (let p = columnStart[j]; p < columnStart[j + 1]; p++) {
        below[p] *= balance[rows[p]]
        above[p] *= balance[j]
      }
    }
    return { pattern, lower: below, upper: above }
  }

  private triangle(pattern: SparsePattern, own: Float64Array, other: Float64Array, added?: Float64Array): Float64Array {
    const { size, columnStart, rows } = pattern
    const { diagonal } = this
    const entries = new Float64Array(own.length)
    for (let j = 0; j < size; j++) {
      const scale = diagonal[j]
      for (let p = columnStart[j], end = columnStart[j + 1]; p < end; p++)
        entries[p] = (added ? own[p] + added[p] : own[p]) * (scale * diagonal[rows[p]])
      if (scale === 0) entries[columnStart[j]] = 1
    }
    if (!this.transfers) return entries
    const { targets, sources, direct, crossed } = this.transfers
    for (let k = 0; k < targets.length; k++) {
      const [p, extra] = [sources[k], added ? added[sources[k]] : 0]
      entries[targets[k]] += direct[k] * (own[p] + extra) + crossed[k] * (other[p] + extra)
    }
    return entries
  }

  /** Visits each product T[i, m] T[j, n] that is not on the diagonal of T twice, for the entries (i, j) of a pattern. */
  private eachTransfer(
    { size, columnStart, rows }: SparsePattern,
    visit: (i: number, j: number, m: number, n: number, weight: number) => void,
  ): void {
    const { free } = this
    for (let j = 0; j < size; j++) {
      for (let p = columnStart[j]; p < columnStart[j + 1]; p++) {
        const i = rows[p]
        if (free[i] && free[j]) continue
        for (const a of this.rowOf(i))
          for (const b of this.rowOf(j))
            if (i !== j || a.free >= b.free) visit(i, j, a.free, b.free, a.weight * b.weight)
      }
    }
  }
}
