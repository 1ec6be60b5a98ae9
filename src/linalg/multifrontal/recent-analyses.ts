import type { SparsePattern } from '../sparse'
import { analyse, type SymbolicAnalysis } from './analyse'

/** The patterns that are remembered have at most this many entries together. Each takes 5 to 30 bytes. */
const MOST_ENTRIES = 2 ** 21
const MOST_PATTERNS = 4

/** The latest first. */
let recent: { readonly pattern: SparsePattern; readonly analysis: SymbolicAnalysis }[] = []

/** An edit of a thickness, or the next value of a sweep, builds a new model with the pattern of the last one. */
export function analyseOrRecall(pattern: SparsePattern): SymbolicAnalysis {
  const known = recent.find(
    (each) => areEqual(each.pattern.columnStart, pattern.columnStart) && areEqual(each.pattern.rows, pattern.rows),
  )
  const analysis = known?.analysis ?? analyse(pattern)
  let entries = 0
  recent = [{ pattern, analysis }, ...recent.filter((each) => each !== known)].filter(
    (each, k) => k < MOST_PATTERNS && (entries += each.pattern.rows.length) <= MOST_ENTRIES,
  )
  return analysis
}

function areEqual(a: Int32Array, b: Int32Array): boolean {
  if (a.length !== b.length) return false
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false
  return true
}
