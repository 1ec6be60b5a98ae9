import { subtreeCosts, type AssemblyTree } from './assembly-tree'

/** The fronts from `from` up to `to`, for one thread. Only the last of them can have its parent in another range. */
export interface FrontRange {
  readonly from: number
  readonly to: number
}

export const allFronts = (tree: AssemblyTree): FrontRange => ({ from: 0, to: tree.parents.length })

/**
 * Halves the heaviest range until there are `count`, or none can be halved. Each cut is made at the end of a subtree
 * that starts the range. This balances well because the heaviest children come first.
 */
export function partitionFronts(tree: AssemblyTree, count: number): FrontRange[] {
  const { parents } = tree
  const costs = subtreeCosts(tree)
  const [before, first] = [new Float64Array(parents.length + 1), parents.map((_, f) => f)]
  parents.forEach((parent, f) => {
    before[f + 1] = before[first[f]] + costs[f]
    if (parent >= 0) first[parent] = Math.min(first[parent], first[f])
  })
  const weightOf = ({ from, to }: FrontRange): number => before[to] - before[from]

  const ranges = [allFronts(tree)]
  while (ranges.length < count) {
    const heaviest = ranges.reduce((most, range) => (weightOf(range) > weightOf(most) ? range : most))
    const { from, to } = heaviest
    const imbalance = (cut: number): number => Math.abs((2 * weightOf({ from, to: cut })) / weightOf(heaviest) - 1)
    let best = from
    for (let f = from; f < to - 1; f++) if (first[f] <= from && imbalance(f + 1) < imbalance(best)) best = f + 1
    if (best === from) break
    ranges.splice(ranges.indexOf(heaviest), 1, { from, to: best }, { from: best, to })
  }
  return ranges
}
