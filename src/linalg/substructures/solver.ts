import { createDirectSolver } from '../direct-solver'
import type { Factorization, LinearSolver } from '../linear-solver'
import { entryIndex, zeroMatrix, type SparseMatrix, type SparsePattern } from '../sparse'
import { layoutOf, type Layout } from './layout'
import { CondenserGroup } from './condenser-group'

/** The Schur complement is dense part by part. Past this many entries it would not fit in memory. */
const MOST_ENTRIES = 1e8

/**
 * Condenses each part on its interfaces, and factorises the interface matrix (Essakhi et al. 2003). That is an exact
 * factorisation, whose negative pivots are those of the parts and of the interface together.
 */
export function createSubstructureSolver(count: number): LinearSolver {
  const direct = createDirectSolver()
  let cut: { readonly pattern: SparsePattern; readonly layout: Layout; readonly condensers: CondenserGroup } | undefined
  let keys = 0
  return {
    get parts() {
      return cut?.layout.partOf
    },
    factorize(matrix) {
      if (cut?.pattern !== matrix.pattern) {
        const layout = layoutOf(matrix.pattern, count)
        if (layout.boundaries.reduce((sum, { length }) => sum + length ** 2, 0) > MOST_ENTRIES) {
          throw new Error('The interfaces of the parts are too large to condense. Use the direct solver.')
        }
        cut = { pattern: matrix.pattern, layout, condensers: new CondenserGroup(layout.parts) }
      }
      // A part can be singular with its interfaces held, though the whole is not.
      return (
        (cut.layout.shared.length > 0 && condense(matrix, cut.layout, cut.condensers, direct, ++keys)) ||
        direct.factorize(matrix)
      )
    },
  }
}

function condense(
  matrix: SparseMatrix,
  layout: Layout,
  condensers: CondenserGroup,
  direct: LinearSolver,
  key: number,
): Factorization | undefined {
  const { parts, boundaries, shared, ownEntries } = layout
  const symmetric = matrix.lower === matrix.upper
  const allocate = condensers.open(key)
  const [lower, upper] = (symmetric ? [matrix.lower] : [matrix.lower, matrix.upper]).map((values) => {
    const copy = allocate(values.length)
    copy.set(values)
    return copy
  })
  const blocks = boundaries.map(({ length }) => allocate(length ** 2 + 1))
  condensers.run(blocks.map((out) => ({ kind: 'condense', key, lower, upper, out })))
  const releaseParts = (): void => condensers.run(parts.map(() => ({ kind: 'release', key })))
  const negative = blocks.reduce((sum, block) => sum + block[block.length - 1], 0)
  if (Number.isNaN(negative)) return void releaseParts()

  const schur = zeroMatrix(layout.pattern, symmetric)
  for (let k = 0; k < ownEntries.length; k += 2) {
    schur.lower[ownEntries[k + 1]] = matrix.lower[ownEntries[k]]
    schur.upper[ownEntries[k + 1]] = matrix.upper[ownEntries[k]]
  }
  boundaries.forEach((boundary, part) => {
    const width = boundary.length
    for (let j = 0; j < width; j++) {
      for (let i = j; i < width; i++) {
        const p = entryIndex(layout.pattern, boundary[i], boundary[j])
        schur.lower[p] += blocks[part][j * width + i]
        if (!symmetric) schur.upper[p] += blocks[part][i * width + j]
      }
    }
  })
  const factors = direct.factorize(schur)
  const vectors = parts.map(({ unknowns }) => allocate(unknowns.length))

  return {
    negativePivots: factors.negativePivots === undefined ? undefined : factors.negativePivots + negative,
    get singularAt() {
      return factors.singularAt === undefined ? undefined : shared[factors.singularAt]
    },
    solve(b) {
      const onInterface = Float64Array.from(shared, (unknown) => b[unknown])
      parts.forEach(({ unknowns }, part) => unknowns.forEach((unknown, i) => (vectors[part][i] = b[unknown])))
      condensers.run(vectors.map((vector) => ({ kind: 'reduce', key, vector })))
      parts.forEach(({ pattern }, part) =>
        boundaries[part].forEach((k, i) => (onInterface[k] += vectors[part][pattern.size + i])),
      )
      factors.solve(onInterface)
      parts.forEach(({ pattern }, part) =>
        boundaries[part].forEach((k, i) => (vectors[part][pattern.size + i] = onInterface[k])),
      )
      condensers.run(vectors.map((vector) => ({ kind: 'recover', key, vector })))
      parts.forEach(({ unknowns }, part) => unknowns.forEach((unknown, i) => (b[unknown] = vectors[part][i])))
      shared.forEach((unknown, k) => (b[unknown] = onInterface[k]))
    },
    release() {
      factors.release()
      releaseParts()
    },
  }
}
