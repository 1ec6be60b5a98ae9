import { addProduct, type SparseMatrix } from '../../linalg/sparse'
import { addScaled, norm } from '../../linalg/vector'
import type { Linearization } from '../../solve/problem'

/** The linearisation of a small system that has no held unknowns. */
export function matrixLinearization(matrix: SparseMatrix, loadRate: Float64Array): Linearization {
  const { size, columnStart } = matrix.pattern
  return {
    loadRate,
    addProduct: (increment, out) => addProduct(matrix, increment, addScaled(out, increment[size], loadRate)),
    factorize: (solver) => solver.factorize(matrix),
    roundoff: (at) => 4 * Number.EPSILON * norm(at.subarray(0, size).map((u, i) => u * matrix.lower[columnStart[i]])),
  }
}
