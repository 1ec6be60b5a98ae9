import { addCombination, addScaled, dot } from '../../linalg/vector'
import type { State } from '../problem'
import { padeDenominator, padeWeights } from '../series/pade'
import type { MatrixChoice, Scheme } from './corrector'

/**
 * Homotopy, perturbation, Padé: the L* algorithm of Cadou, Duigou, Damil and Potier-Ferry (2009), §2.
 *
 *     [L* + η (Lt − L*)] ΔZ + Q(ΔZ, ΔZ) + η R = 0,    ΔZ = Σ ηᵏ Z_k,    evaluated at η = 1
 *
 * Only L* is factorised. The tangent Lt is applied, and with L* = Lt this is the high-order Newton method.
 */
export function hpp(order: number, matrix: MatrixChoice): Scheme {
  return {
    matrix,
    increment(at, factorized, constraint, workspace) {
      const current = factorized.state === at.state ? undefined : workspace.linearize(at.state)
      const expansion = workspace.problem.expand(at.state, order)
      const terms = [factorized.cancel(at.residual, constraint)]
      let forces = at.residual
      while (terms.length < order) {
        const last = terms[terms.length - 1]
        const next = expansion.push(last)
        // (Lt − L*) Z_k needs no product with L*, since L* Z_k = −forces.
        current?.addProduct(last, addScaled(next, 1, forces))
        forces = next
        terms.push(factorized.cancel(forces, constraint))
      }
      const product = (x: State, y: State): number => dot(x, y, workspace.problem.size)
      const weights = padeWeights(padeDenominator(terms, product), order, 1)
      return addCombination(new Float64Array(at.state.length), weights, terms)
    },
  }
}
