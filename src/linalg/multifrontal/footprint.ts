import { factorLength, type AssemblyTree } from './assembly-tree'
import type { FrontRange } from './front-ranges'

/** The memory that a factorisation takes if no pivot is delayed. Lengths count doubles. */
export interface Footprint {
  readonly largestFront: number
  readonly stackLength: number
  /** The factors, their pivots and their indices. */
  readonly keptLength: number
}

/** What rounding a front's arrays up to whole vectors can add. */
const PADDING = 6

export function footprintOf(
  { parents, pivotCounts, boundaryCounts }: AssemblyTree,
  range: FrontRange,
  symmetric: boolean,
): Footprint {
  const awaiting = new Float64Array(parents.length)
  let largestFront = 0
  let stackLength = 0
  let keptLength = 0
  for (let f = range.from, stacked = 0; f < range.to; f++) {
    const size = pivotCounts[f] + boundaryCounts[f]
    const triangle = factorLength(pivotCounts[f], boundaryCounts[f]) + size / 2
    keptLength += (symmetric ? 1 : 2) * triangle + 2 * pivotCounts[f] + PADDING
    largestFront = Math.max(largestFront, size)

    const contribution = contributionLength(boundaryCounts[f], symmetric)
    if (parents[f] >= 0) awaiting[parents[f]] += contribution
    // Contributions from other threads go on top of the stack. None is larger than the front.
    const foreign = range.from > 0 ? contributionLength(size, symmetric) : 0
    stackLength = Math.max(stackLength, stacked + foreign, (stacked += contribution - awaiting[f]))
  }
  return { largestFront, stackLength, keptLength }
}

export function contributionLength(size: number, symmetric: boolean): number {
  return symmetric ? (size * (size + 1)) / 2 : size * size
}

/** The update's tiles overhang a front by up to three rows and columns. */
export function frontLength(size: number): number {
  return (size + 3) ** 2
}
