import type { Factorization } from '../../linalg/linear-solver'
import { addScaled, dot } from '../../linalg/vector'
import type { State } from '../problem'
import type { Approximation, IterativeMethod, LinearSystem } from './iteration'

/**
 * Preconditioned conjugate gradients (Hestenes and Stiefel 1952). Past a limit point K is indefinite and convergence is
 * not assured. It is usual all the same while K* is near K, so the iteration goes on and its residual decides.
 */
export function conjugateGradients(): IterativeMethod {
  return { prepare: (system) => (system.symmetric ? (b, old) => iterate(system, b, old) : undefined) }
}

function* iterate({ times }: LinearSystem, b: State, old: Factorization): Generator<Approximation> {
  const [x, residual] = [new Float64Array(b.length), b.slice()]
  let direction: State = new Float64Array(b.length)
  for (let before = Infinity; ;) {
    const z = residual.slice()
    old.solve(z)
    const rho = dot(residual, z)
    direction = addScaled(z, rho / before, direction)
    const image = times(direction)
    const step = rho / dot(direction, image)
    yield { state: addScaled(x, step, direction), residual: addScaled(residual, -step, image) }
    before = rho
  }
}
