import { entryIndex, patternOf, type SparsePattern } from '../sparse'
import { INTERFACE, partition } from './partition'

/** One part's share of a matrix: its interior unknowns, followed by the interface unknowns that they touch. */
export interface PartLayout {
  /** Each local unknown's number in the whole matrix. */
  readonly unknowns: Int32Array
  /** K_ii, and the place of each of its entries in the whole matrix. */
  readonly pattern: SparsePattern
  readonly entries: Int32Array
  /** For each entry of K_ib: its interior unknown, its boundary unknown, and its place. ~place if it is in the upper triangle. */
  readonly couplings: Int32Array
}

/** How a pattern is cut up. It holds for every matrix on that pattern. */
export interface Layout {
  readonly partOf: Int32Array
  readonly parts: readonly PartLayout[]
  /** The unknowns of the interface, and the pattern of its Schur complement. */
  readonly shared: Int32Array
  readonly pattern: SparsePattern
  /** For each part, its boundary unknowns as numbered on the interface. They ascend. */
  readonly boundaries: readonly Int32Array[]
  /** Pairs of places of the interface's own entries: in the whole matrix, and in the Schur complement. */
  readonly ownEntries: Int32Array
}

export function layoutOf(whole: SparsePattern, count: number): Layout {
  const partOf = partition(whole, count)
  const members = Array.from({ length: count + 1 }, (): number[] => [])
  const local = partOf.map((part, unknown) => members[part + 1].push(unknown) - 1)
  const gathered = members.map(() => ({
    columnStart: [] as number[],
    rows: [] as number[],
    entries: [] as number[],
    couplings: [] as number[],
  }))
  const pairs: number[] = []
  for (let j = 0; j < whole.size; j++) {
    const own = gathered[partOf[j] + 1]
    own.columnStart.push(own.rows.length)
    for (let p = whole.columnStart[j]; p < whole.columnStart[j + 1]; p++) {
      const i = whole.rows[p]
      if (partOf[i] === partOf[j]) {
        own.rows.push(local[i])
        own.entries.push(p)
        if (partOf[j] === INTERFACE) pairs.push(local[i], local[j])
      } else if (partOf[j] === INTERFACE) gathered[partOf[i] + 1].couplings.push(local[i], local[j], p)
      else own.couplings.push(local[j], local[i], ~p)
    }
  }

  const [shared, ...interiors] = members
  const boundaries: Int32Array[] = []
  const parts = interiors.flatMap((interior, k): PartLayout[] => {
    if (interior.length === 0) return []
    const { columnStart, rows, entries, couplings } = gathered[k + 1]
    const boundary = Int32Array.from(new Set(couplings.filter((_, c) => c % 3 === 1))).sort()
    const placeOf = new Map(Array.from(boundary, (unknown, b) => [unknown, b]))
    boundaries.push(boundary)
    return [
      {
        unknowns: Int32Array.from([...interior, ...boundary.map((unknown) => shared[unknown])]),
        pattern: {
          size: interior.length,
          columnStart: Int32Array.from([...columnStart, rows.length]),
          rows: Int32Array.from(rows),
        },
        entries: Int32Array.from(entries),
        couplings: Int32Array.from(couplings, (value, c) => (c % 3 === 1 ? (placeOf.get(value) ?? 0) : value)),
      },
    ]
  })
  const blocks = boundaries.filter(({ length }) => length > 0).map((unknowns) => ({ width: unknowns.length, unknowns }))
  const pattern = patternOf(shared.length, [{ width: 2, unknowns: Int32Array.from(pairs) }, ...blocks])
  const ownEntries = gathered[0].entries.flatMap((p, k) => [p, entryIndex(pattern, pairs[2 * k], pairs[2 * k + 1])])
  return {
    partOf,
    parts,
    shared: Int32Array.from(shared),
    pattern,
    boundaries,
    ownEntries: Int32Array.from(ownEntries),
  }
}
