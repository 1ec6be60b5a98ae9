import { addScaled, norm } from '../../linalg/vector'
import type { Equations } from '../assembly/equations'
import { AssembledProblem } from '../assembly/problem'
import type { Values } from '../assembly/term'
import { ModelError } from '../model/model-error'
import type { Past } from './stage'

/** A change of the forces below this share of them is rounding. */
const NEGLIGIBLE = 1e-10

/**
 * The values at the end of the stage before, with the new λ at 0 and the constant loads on. All stages have the first
 * `shared` unknowns. Those that this one's drives added follow them.
 */
export function resumedValues({ values }: Past, shared: number, count: number): Values {
  const resumed = new Float64Array(count)
  resumed.set(values.subarray(0, shared))
  resumed.set(values.subarray(shared), count - values.length + shared)
  resumed.set([0, 1], count - 2)
  return resumed
}

/**
 * The way from the end of the stage before to this one's λ = 0, if they differ. What was released, and what is new and
 * constant, leaves forces out of balance there. They fade, so that every state on the way is in equilibrium.
 */
export function transition(
  past: Past,
  equations: Equations,
  from: Values,
  to: Values,
  source: string,
): AssembledProblem | undefined {
  const path = { offset: from, rate: addScaled(to.slice(), -1, from) }
  const misfit = new Float64Array(equations.size + 1)
  const forces = new AssembledProblem(equations, path).residual(new Float64Array(misfit.length), misfit)
  if (!misfit.every(Number.isFinite))
    throw new ModelError('The stage before ends behind the plane of a new contact. Move the plane.', source)
  const same = norm(misfit) <= 2 * past.residual + NEGLIGIBLE * forces && path.rate.every((value) => value === 0)
  return same ? undefined : new AssembledProblem(equations, { ...path, misfit })
}
