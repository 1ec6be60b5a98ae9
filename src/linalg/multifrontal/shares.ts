import { subtreeWork, type AssemblyTree } from './assembly-tree'

/** The fronts from `from` up to `to`, for one thread. Only the last of them can have its parent in another share. */
export interface Share {
  readonly from: number
  readonly to: number
}

export const wholeOf = (tree: AssemblyTree): Share => ({ from: 0, to: tree.parents.length })

/**
 * Halves the heaviest share until there are `count`, or none can be halved. A share is cut behind a subtree that begins
 * it, which suits a tree whose heaviest children come first.
 */
export function sharesOf(tree: AssemblyTree, count: number): Share[] {
  const { parents } = tree
  const work = subtreeWork(tree)
  const [before, first] = [new Float64Array(parents.length + 1), parents.map((_, f) => f)]
  parents.forEach((parent, f) => {
    before[f + 1] = before[first[f]] + work[f]
    if (parent >= 0) first[parent] = Math.min(first[parent], first[f])
  })
  const weightOf = ({ from, to }: Share): number => before[to] - before[from]

  const shares = [wholeOf(tree)]
  while (shares.length < count) {
    const heaviest = shares.reduce((most, share) => (weightOf(share) > weightOf(most) ? share : most))
    const { from, to } = heaviest
    const imbalance = (cut: number): number => Math.abs((2 * weightOf({ from, to: cut })) / weightOf(heaviest) - 1)
    let best = from
    for (let f = from; f < to - 1; f++) if (first[f] <= from && imbalance(f + 1) < imbalance(best)) best = f + 1
    if (best === from) break
    shares.splice(shares.indexOf(heaviest), 1, { from, to: best }, { from: best, to })
  }
  return shares
}
