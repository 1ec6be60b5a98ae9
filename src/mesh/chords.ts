import { cellsOf, type Mesh } from './mesh'
import { cornersOf } from './shapes'

/**
 * Whether a node passes a comparison, given the sign of left − right at its place. A node that was inserted on a chord
 * misses the curve that its parents lie on, so it counts as on the curve when all its parents are. Inside an edge, a
 * face or a cell it also takes any result that all its parents share.
 */
export function comparisonOnChords(
  mesh: Mesh,
  signAt: (node: number) => number,
  accepted: readonly number[],
): (node: number) => boolean {
  const { parents } = mesh
  if (!parents?.size) return (node) => accepted.includes(signAt(node))
  const corners = new Set(cellsOf(mesh).flatMap(cornersOf))
  const signs = new Map<number, number>()
  const signOf = (node: number): number => {
    const sign = signs.get(node) ?? (parents.get(node)?.every((parent) => signOf(parent) === 0) ? 0 : signAt(node))
    signs.set(node, sign)
    return sign
  }
  const passes = (node: number): boolean => {
    const verdicts = new Set(corners.has(node) ? [] : Array.from(parents.get(node) ?? [], passes))
    return verdicts.size === 1 ? verdicts.has(true) : accepted.includes(signOf(node))
  }
  return passes
}
