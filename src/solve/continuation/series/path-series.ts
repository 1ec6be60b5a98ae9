import { addScaled, norm, scale } from '../../../linalg/vector'
import { expansionOf, frozenExpansionOf } from '../../expansion'
import { fixedLoad, lambdaOf } from '../../load-factor'
import type { Constraint, State } from '../../problem'
import type { Tangent } from '../../tangent'
import type { Workspace } from '../../workspace'

/** Z(t) = Z₀ + Σ tᵏ Z_k */
export interface PathSeries {
  readonly terms: readonly State[]
  /** The residual of the truncated series is about this times t^(n+1). */
  readonly remainder: number
}

export interface SeriesRequest {
  readonly tangent: Tangent
  /** Along the path, and about one step long, so that the terms stay near 1 in size. */
  readonly first: State
  /** Says what t is: every later term must satisfy it. */
  readonly constraint: Constraint
  readonly order: number
  /** The residual R₀ at the start. The series then solves R = R₀ exp(−FADE t), so that errors do not add up. */
  readonly drift?: Float64Array
  /** Whether it only predicts, so that the materials may keep their tangents. */
  readonly isFrozen?: boolean
}

export const FADE = 2

/** Past this ratio to the first term, squared norms would overflow or vanish. */
const RANGE = 1e100

/** The asymptotic numerical method's recurrence (Cochelin, Damil and Potier-Ferry 1994): one matrix for all orders. */
export function pathSeries(workspace: Workspace, request: SeriesRequest): PathSeries {
  const { tangent, first, constraint, order, drift, isFrozen } = request
  const expansion = isFrozen
    ? frozenExpansionOf(tangent.problem, tangent.state, order)
    : expansionOf(workspace.problem, tangent.state, order)
  const size = workspace.length(first)
  let fade = FADE
  const terms = [drift ? addScaled(scale(tangent.cancel(drift, constraint), fade), 1, first) : first]
  for (;;) {
    const forces = expansion.push(terms[terms.length - 1])
    fade *= -FADE / (terms.length + 1)
    if (drift) addScaled(forces, fade, drift)
    if (terms.length === order) return { terms, remainder: norm(forces) }
    const term = tangent.cancel(forces, constraint)
    const ratio = workspace.length(term) / size
    if (!(ratio < RANGE) || (ratio > 0 && ratio < 1 / RANGE)) return { terms, remainder: norm(forces) }
    terms.push(term)
  }
}

/** The length over which the path bends by about a radian, from its terms of order 2 and 3. Infinite if it is straight. */
export function bendingLength(workspace: Workspace, tangent: Tangent, direction: State): number {
  const constraint: Constraint = (increment) => workspace.dot(increment, direction)
  const { terms } = pathSeries(workspace, { tangent, first: direction, constraint, order: 3 })
  const [first, ...higher] = terms.map((term) =>
    Math.hypot(workspace.length(term), workspace.loadLength * lambdaOf(term)),
  )
  return (
    workspace.length(direction) * Math.min(...higher.map((length, i) => (first / ((i + 2) * length)) ** (1 / (i + 1))))
  )
}

/** The size of the second-order term of the displacements beside the first, after a change of the load by `lambda`. */
export function nonlinearityAt(workspace: Workspace, tangent: Tangent, lambda: number): number {
  const [first, second] = pathSeries(workspace, {
    tangent,
    first: tangent.response,
    constraint: fixedLoad,
    order: 2,
    isFrozen: true,
  }).terms
  const { size, leastResponse = 0 } = workspace.problem
  return second ? (Math.abs(lambda) * norm(second, size)) / Math.max(norm(first, size), leastResponse) : 0
}
