import { addCombination, dot, norm } from '../../linalg/vector'
import { padeDenominator, padeWeights } from '../continuation/series/pade'
import { frozenExpansionOf } from '../expansion'
import type { Corrector } from './corrector'

/**
 * ANM along the homotopy R(Z) = (1 − a) R(Z₀), from a = 0 to 1, with one factorisation. The series ends as soon as its
 * next term no longer matters. If it runs to its full order, its Padé approximant is taken.
 */
export const seriesCorrector = (order: number, tolerance: number): Corrector => ({
  matrix: 'tangent',
  increment(at, factorized, constraint, { problem }) {
    const expansion = frozenExpansionOf(problem, at.state, order)
    const negligible = (0.1 * tolerance * norm(at.residual)) / at.error
    const [forces, terms] = [[at.residual], [factorized.cancel(at.residual, constraint)]]
    while (terms.length < order) {
      const next = expansion.push(terms[terms.length - 1])
      if (norm(next) <= negligible) break
      forces.push(next)
      terms.push(factorized.cancel(next, constraint))
    }
    const weights =
      terms.length < order ? terms.map(() => 1) : padeWeights(padeDenominator(forces, dot), Math.max(1, order - 1), 1)
    return addCombination(new Float64Array(at.state.length), weights, terms)
  },
})
