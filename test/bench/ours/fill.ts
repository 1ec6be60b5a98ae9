import type { Analysis } from '../../../src/linalg/multifrontal/analyse'
import { factorLength } from '../../../src/linalg/multifrontal/assembly-tree'
import { graphOf, inverseOf, listAt } from '../../../src/linalg/ordering/graph'
import type { SparsePattern } from '../../../src/linalg/sparse'

/** The entries of L that the fronts hold, zeros too. */
export const storedEntries = ({ tree }: Analysis): number =>
  tree.pivotCounts.reduce((sum, pivots, f) => sum + pivots + factorLength(pivots, tree.boundaryCounts[f]), 0)

/** The entries of L that elimination fills. Row k has one in each column on the tree's paths from its neighbours to k. */
export function filledEntries(pattern: SparsePattern, analysis: Analysis): number {
  const { size, start, neighbours } = graphOf(pattern)
  const order = eliminationOrder(analysis)
  const places = inverseOf(order)
  const parents = new Int32Array(size).fill(-1)
  const lastRow = new Int32Array(size).fill(-1)
  let entries = size
  for (let k = 0; k < size; k++) {
    for (let p = start[order[k]]; p < start[order[k] + 1]; p++) {
      for (let j = places[neighbours[p]]; j < k && lastRow[j] !== k; j = parents[j]) {
        if (parents[j] < 0) parents[j] = k
        lastRow[j] = k
        entries++
      }
    }
  }
  return entries
}

const eliminationOrder = ({ tree, unknowns }: Analysis): Int32Array =>
  Int32Array.from([...tree.pivotCounts].flatMap((pivots, f) => [...listAt(unknowns, f).subarray(0, pivots)]))
