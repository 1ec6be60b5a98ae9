import { LuDecomposition, Matrix } from 'ml-matrix'
import type { Factorization } from '../../linalg/linear-solver'
import { addCombination, addScaled, difference, dot, norm } from '../../linalg/vector'
import { orthonormalize } from '../continuation/series/gram-schmidt'
import { AcceleratedIteration } from '../nonlinear/accelerated-iteration'
import type { Accelerator } from '../nonlinear/accelerators/accelerator'
import type { State } from '../problem'
import type { Approximation, IterativeMethod, LinearSystem } from './iteration'

/** The increment that one iteration makes from a residual. */
type Sweep = (residual: State, old: Factorization) => State

/** The linear solver of Cadou and Potier-Ferry (2010). Its basis spans the last `basisSize` solutions. */
export function reducedBasis(basisSize: number, accelerator?: Accelerator): IterativeMethod {
  // Kept as they came. Dropping the oldest of an orthonormal set would take a part of every later solution with it.
  let solutions: State[] = []
  return {
    learn(solution) {
      solutions = [solution, ...solutions].slice(0, basisSize)
    },
    prepare(system) {
      const sweep = twoLevelSweep(system, orthonormalize(solutions, dot).basis)
      return (
        sweep && ((b, old, enough = 0) => iterate(system, (residual) => sweep(residual, old), b, enough, accelerator))
      )
    },
  }
}

/**
 * An exact solve in the span of the basis P, then an approximate one in the whole space:
 *
 *     q = (Pᵀ K P)⁻¹ Pᵀ r,    ΔU = P q + K*⁻¹ (r − K P q)
 */
function twoLevelSweep({ times }: LinearSystem, basis: readonly State[]): Sweep | undefined {
  const images = basis.map(times)
  const reduced =
    basis.length > 0 ? new LuDecomposition(basis.map((p) => images.map((image) => dot(p, image)))) : undefined
  if (reduced?.isSingular()) return undefined
  return (residual, old) => {
    const q = reduced?.solve(Matrix.columnVector(basis.map((p) => dot(p, residual)))).to1DArray() ?? []
    const opposite = q.map((weight) => -weight)
    const rest = addCombination(residual.slice(), opposite, images)
    old.solve(rest)
    return addCombination(rest, q, basis)
  }
}

function* iterate(
  system: LinearSystem,
  sweep: (residual: State) => State,
  b: State,
  enough: number,
  accelerator?: Accelerator,
): Generator<Approximation> {
  const evaluate = (state: State): Approximation => ({
    state,
    residual: difference(b, system.times(state)),
    exact: true,
  })
  const start = { state: new Float64Array(b.length), residual: b }
  const iteration = new AcceleratedIteration<Approximation>(
    start,
    { evaluate, size: ({ residual }) => norm(residual) },
    accelerator,
  )
  for (;;) {
    const { state, residual } = iteration.current
    const increment = sweep(residual)
    const plain = evaluate(addScaled(state.slice(), 1, increment))
    yield iteration.advance(increment, plain, { extrapolate: !(norm(plain.residual) <= enough) })
  }
}
