import type { SymbolicAnalysis } from '../../../src/linalg/multifrontal/analyse'
import { factorLength } from '../../../src/linalg/multifrontal/assembly-tree'
import type { SparsePattern } from '../../../src/linalg/sparse'

/** The entries of L that the fronts hold, zeros too. */
export const storedEntries = ({ tree }: SymbolicAnalysis): number =>
  tree.pivotCounts.reduce((sum, pivots, f) => sum + pivots + factorLength(pivots, tree.boundaryCounts[f]), 0)

/** The entries of L that elimination fills. Row k has one in each column on the tree's paths from its neighbours to k. */
export function filledEntries({ size, columnStart, rows }: SparsePattern, analysis: SymbolicAnalysis): number {
  const places = new Int32Array(size)
  eliminationOrder(analysis).forEach((unknown, k) => (places[unknown] = k))
  const earlier = Array.from({ length: size }, (): number[] => [])
  for (let j = 0; j < size; j++) {
    for (let p = columnStart[j] + 1; p < columnStart[j + 1]; p++)
      earlier[Math.max(places[j], places[rows[p]])].push(Math.min(places[j], places[rows[p]]))
  }
  const parents = new Int32Array(size).fill(-1)
  const lastRow = new Int32Array(size).fill(-1)
  let entries = size
  for (let k = 0; k < size; k++) {
    for (const neighbour of earlier[k]) {
      for (let j = neighbour; j < k && lastRow[j] !== k; j = parents[j]) {
        if (parents[j] < 0) parents[j] = k
        lastRow[j] = k
        entries++
      }
    }
  }
  return entries
}

export const eliminationOrder = ({ tree, unknowns: { start, items } }: SymbolicAnalysis): Int32Array =>
  Int32Array.from([...tree.pivotCounts].flatMap((pivots, f) => [...items.subarray(start[f], start[f] + pivots)]))
