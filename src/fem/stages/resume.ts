import { addScaled, norm } from '../../linalg/vector'
import type { AssembledProblem, DofMap } from '../assembly/problem'
import type { Values } from '../assembly/term'
import type { Physics } from '../elements/part'
import type { Loading } from '../model/loading'
import { ModelError } from '../model/model-error'
import type { Past } from './stage'

/** A change of the forces below this share of them is rounding. */
const NEGLIGIBLE = 1e-10

/** The values at the end of the stage before, with the new λ at 0 and the constant loads on. */
const startOf = ({ values }: Past): Values => values.with(-2, 0).with(-1, 1)

/** The values at the solver's zero state. A solid is held where it is, but a new wall must stop a flow. */
export function resumedOffset(past: Past, { prescribed }: Loading, physics: Physics): Values {
  const offset = startOf(past)
  if (physics === 'fluid') for (const [unknown, { reached = 0 }] of prescribed) offset[unknown] = reached
  return offset
}

/**
 * The way from the end of the stage before to this one's λ = 0, if they differ. What was released, and what is new and
 * constant, leaves forces out of balance there. They fade, so that every state on the way is in equilibrium.
 */
export function transition(
  past: Past,
  dofMap: DofMap,
  problemOf: (dofMap: DofMap) => AssembledProblem,
  source: string,
): AssembledProblem | undefined {
  const offset = startOf(past)
  const way = { ...dofMap, offset, rate: addScaled(dofMap.offset.slice(), -1, offset) }
  const misfit = new Float64Array(past.residual.length)
  const forces = problemOf(way).residual(new Float64Array(misfit.length), misfit)
  if (!misfit.every(Number.isFinite))
    throw new ModelError('The stage before ends behind the plane of a new contact. Move the plane.', source)
  const change = misfit.map((force, i) => (dofMap.free[i] ? force - past.residual[i] : 0))
  const same = norm(change) <= NEGLIGIBLE * forces && way.rate.every((value) => value === 0)
  return same ? undefined : problemOf({ ...way, misfit })
}
