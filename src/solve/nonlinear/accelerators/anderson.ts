import { addCombination, addScaled, difference, dot } from '../../../linalg/vector'
import { leastSquares } from '../../continuation/series/gram-schmidt'
import { withoutLoad, type Accelerator } from './accelerator'

/**
 * Anderson mixing: the mean of the last `depth` + 1 plain iterates whose mean increment is least. It has no cycles: the
 * corrector goes on from every mixed point that is better than the plain one.
 */
export function anderson(depth: number): Accelerator {
  return () => {
    // Newest first, so that it is the oldest that drop out when they depend on each other.
    let history: { readonly plain: Float64Array; readonly increment: Float64Array }[] = []
    return {
      push({ state, increment }) {
        const latest = { plain: addScaled(state.slice(), 1, increment), increment: withoutLoad(increment) }
        const earlier = history
        history = [latest, ...earlier].slice(0, depth)
        if (earlier.length === 0) return { restart: false }
        const changes = (part: keyof typeof latest): Float64Array[] =>
          earlier.map((each) => difference(each[part], latest[part]))
        const weights = leastSquares(changes('increment'), latest.increment, dot)
        const mixed = addCombination(latest.plain.slice(), weights, changes('plain'))
        return { state: mixed.every(Number.isFinite) ? mixed : undefined, restart: true }
      },
    }
  }
}
