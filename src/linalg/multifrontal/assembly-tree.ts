/** The fronts of a factorisation, in postorder: each comes straight after its descendants, the heaviest first. */
export interface AssemblyTree {
  /** Negative for a root. */
  readonly parents: Int32Array
  /** The number of unknowns that each front eliminates, and the number that it hands on to its parent. */
  readonly pivotCounts: Int32Array
  readonly boundaryCounts: Int32Array
}

/** The multiplications that eliminate each front and all below it. */
export function subtreeCosts({ parents, pivotCounts, boundaryCounts }: AssemblyTree): Float64Array {
  const costs = new Float64Array(parents.length)
  parents.forEach((parent, f) => {
    costs[f] += ((pivotCounts[f] + boundaryCounts[f]) ** 3 - boundaryCounts[f] ** 3) / 6
    if (parent >= 0) costs[parent] += costs[f]
  })
  return costs
}

/** The entries of L below the diagonal in a front's columns. */
export function factorLength(pivots: number, boundary: number): number {
  return (pivots * (pivots - 1)) / 2 + pivots * boundary
}
