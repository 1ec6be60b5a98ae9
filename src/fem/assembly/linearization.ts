import type { Factorization } from '../../linalg/linear-solver'
import type { SparseMatrix } from '../../linalg/sparse'
import type { Linearization } from '../../solve/problem'
import type { Couplings } from '../interactions/couplings'
import type { Equations } from './equations'
import type { Values } from './term'

/**
 * Factorises a tangent in the solver's unknowns. `addProduct` applies it with the pressure's rows. `stiffening` says how
 * far inertia has raised it above what the pressure's penalty was chosen for.
 */
export function factorized(
  { dofMap, pressure, elimination }: Equations,
  solver: Parameters<Linearization['factorize']>[0],
  matrix: SparseMatrix,
  { symmetric, stiffening = 1, couplings }: { symmetric: boolean; stiffening?: number; couplings?: Couplings },
  addProduct: (x: Float64Array, out: Float64Array) => void,
): Factorization {
  const restricted = dofMap.restrict(matrix, symmetric, pressure?.penaltyTimes(stiffening))
  const factors = solver.factorize(couplings?.addedTo(restricted, dofMap, solver) ?? restricted)
  return pressure
    ? pressure.complete(factors, dofMap, addProduct, stiffening)
    : discounted(factors, elimination.multipliers)
}

/** Each multiplier gives the matrix a negative pivot, which is no unstable mode. */
function discounted(factors: Factorization, multipliers: number): Factorization {
  if (multipliers === 0) return factors
  const negativePivots = (): number | undefined =>
    factors.negativePivots === undefined ? undefined : factors.negativePivots - multipliers
  return Object.create(factors, { negativePivots: { get: negativePivots } })
}

/** The norm of the rounding error in the forces that this tangent makes of some values. */
export function roundoffOf({ pattern, lower }: SparseMatrix, scales: Float64Array): (values: Values) => number {
  const diagonal = scales.subarray(0, pattern.size).map((scale, i) => scale * lower[pattern.columnStart[i]])
  return (values) => {
    let squares = 0
    for (let i = 0; i < diagonal.length; i++) squares += (diagonal[i] * values[i]) ** 2
    return 4 * Number.EPSILON * Math.sqrt(squares)
  }
}
