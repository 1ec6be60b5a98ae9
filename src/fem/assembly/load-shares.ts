import { addScaled } from '../../linalg/vector'
import { subtract } from '../../mesh/vec3'
import { momentTerms } from '../loads/moments'
import type { Discretization } from '../model/discretization'
import type { Loading, TimedLoads } from '../model/loading'
import { withOwnFactor } from './own-factor'
import type { Term } from './term'

/** The loads and drives that one factor multiplies. */
export interface LoadShare {
  /** Missing for those of λ. */
  readonly timed?: TimedLoads & { readonly unknown: number }
  /** Of fixed direction, by unknown. */
  readonly forces: Float64Array
  readonly loads: readonly Term[]
  /** The equations that need multipliers. */
  readonly constraints: readonly Term[]
}

/** First the share of λ, with all that is constant, and then that of each history. */
export function loadShares(discretization: Discretization, loading: Loading): LoadShare[] {
  const { constraints } = discretization
  const [forces, moments] = [loading.scaled.slice(), new Map(loading.moments)]
  const shares = loading.timed.map((timed): LoadShare => {
    const unknown = constraints.factors.get(timed.source) ?? -1
    const own = (terms: readonly Term[]): Term[] => terms.map((term) => withOwnFactor(term, unknown))
    addScaled(forces, -1, timed.forces)
    for (const [node, { scaled }] of timed.moments) {
      const total = moments.get(node)
      if (total) moments.set(node, { ...total, scaled: subtract(total.scaled, scaled) })
    }
    return {
      timed: { ...timed, unknown },
      forces: timed.forces,
      loads: own([...timed.followers, ...momentTerms(discretization, loading, timed.moments)]),
      constraints: own(constraints.terms(({ source }) => timed.members.has(source))),
    }
  })
  const followers = loading.followers.filter((term) => !loading.timed.some((timed) => timed.followers.includes(term)))
  const plain = {
    forces,
    loads: [...followers, ...momentTerms(discretization, loading, moments)],
    constraints: constraints.terms(({ source }) => !loading.timed.some(({ members }) => members.has(source))),
  }
  return [plain, ...shares]
}
