import { entryIndex, patternOf, zeroMatrix, type SparseMatrix, type SparsePattern } from './sparse'

/** A dense square `matrix`, row by row. Each of the `unknowns` takes one of its rows and columns, times a weight. They may repeat. */
export interface Block {
  readonly unknowns: readonly number[]
  readonly rows: readonly number[]
  readonly weights: readonly number[]
  readonly matrix: Float64Array
}

/** A pattern keeps entries that have fallen out of use, until it has this many times the extra ones that are needed. */
const SLACK = 3

/**
 * Adds dense blocks to matrices of one pattern, wherever they fall. Each new pattern must be ordered anew, so the wider
 * one is kept for as long as it holds them.
 */
export class Widening {
  private pattern: SparsePattern
  /** Where the entries of the base lie in it. */
  private places?: Int32Array

  constructor(private readonly base: SparsePattern) {
    this.pattern = base
  }

  /** If the matrix is symmetric, so must the blocks be. */
  sum(matrix: SparseMatrix, blocks: readonly Block[]): SparseMatrix {
    for (;;) {
      const total = this.copyOf(matrix)
      if (blocks.every((block) => addBlock(total, block))) return total
      this.widen(blocks)
    }
  }

  private copyOf({ lower, upper }: SparseMatrix): SparseMatrix {
    const [{ places }, copy] = [this, zeroMatrix(this.pattern, lower === upper)]
    for (let p = 0; p < lower.length; p++) {
      copy.lower[places ? places[p] : p] = lower[p]
      copy.upper[places ? places[p] : p] = upper[p]
    }
    return copy
  }

  private widen(blocks: readonly Block[]): void {
    const { base } = this
    const own = patternOf(base.size, connectivitiesOf(blocks))
    const [least, kept] = [union(base, own), union(this.pattern, own)]
    const extra = ({ rows }: SparsePattern): number => rows.length - base.rows.length
    const pattern = (this.pattern = extra(kept) <= SLACK * extra(least) ? kept : least)
    const places = (this.places = new Int32Array(base.rows.length))
    for (let j = 0; j < base.size; j++)
      for (let p = base.columnStart[j]; p < base.columnStart[j + 1]; p++)
        places[p] = entryIndex(pattern, base.rows[p], j)
  }
}

/** Gives false if an entry is not in the pattern. */
function addBlock({ pattern, lower, upper }: SparseMatrix, { unknowns, rows, weights, matrix }: Block): boolean {
  const width = Math.sqrt(matrix.length) | 0
  for (let j = 0; j < unknowns.length; j++) {
    const end = pattern.columnStart[unknowns[j] + 1]
    for (let i = 0, p = end; i < unknowns.length; i++) {
      if (unknowns[i] < unknowns[j]) continue
      // The unknowns of a node follow each other, which saves most searches.
      if (++p >= end || pattern.rows[p] !== unknowns[i]) p = entryIndex(pattern, unknowns[i], unknowns[j])
      if (pattern.rows[p] !== unknowns[i]) return false
      lower[p] += weights[i] * weights[j] * matrix[rows[i] * width + rows[j]]
      if (upper !== lower) upper[p] += weights[i] * weights[j] * matrix[rows[j] * width + rows[i]]
    }
  }
  return true
}

function connectivitiesOf(blocks: readonly Block[]): Parameters<typeof patternOf>[1] {
  const widths = new Set(blocks.map(({ unknowns }) => unknowns.length).filter(Boolean))
  return [...widths].map((width) => ({
    width,
    unknowns: Int32Array.from(blocks.flatMap(({ unknowns }) => (unknowns.length === width ? unknowns : []))),
  }))
}

function union(a: SparsePattern, b: SparsePattern): SparsePattern {
  const [columnStart, rows] = [new Int32Array(a.size + 1), new Int32Array(a.rows.length + b.rows.length)]
  for (let j = 0, end = 0; j < a.size; columnStart[++j] = end) {
    for (let [p, q] = [a.columnStart[j], b.columnStart[j]]; p < a.columnStart[j + 1] || q < b.columnStart[j + 1];) {
      const ofA = p < a.columnStart[j + 1] ? a.rows[p] : Infinity
      const ofB = q < b.columnStart[j + 1] ? b.rows[q] : Infinity
      rows[end++] = Math.min(ofA, ofB)
      if (ofA <= ofB) p++
      if (ofB <= ofA) q++
    }
  }
  return { size: a.size, columnStart, rows: rows.slice(0, columnStart[a.size]) }
}
