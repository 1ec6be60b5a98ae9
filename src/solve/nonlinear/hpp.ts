import { addCombination, addScaled, dot } from '../../linalg/vector'
import { padeDenominator, padeWeights } from '../continuation/series/pade'
import { frozenExpansionOf } from '../expansion'
import type { MatrixChoice, Corrector } from './corrector'

/**
 * Homotopy, perturbation, Padé: the L* algorithm of Cadou, Duigou, Damil and Potier-Ferry (2009), §2.
 *
 *     [L* + η (Lt − L*)] ΔZ + Q(ΔZ, ΔZ) + η R = 0,    ΔZ = Σ ηᵏ Z_k,    evaluated at η = 1
 *
 * Only L* is factorised. The tangent Lt is applied, and with L* = Lt this is the high-order Newton method.
 */
export function hpp(order: number, matrix: MatrixChoice): Corrector {
  return {
    matrix,
    increment(at, factorized, constraint, workspace) {
      const current = factorized.state === at.state ? undefined : workspace.problem.linearize(at.state)
      const expansion = frozenExpansionOf(workspace.problem, at.state, order)
      const forces = [at.residual]
      const terms = [factorized.cancel(at.residual, constraint)]
      for (let k = 0; k < order - 1; k++) {
        forces.push(expansion.push(terms[k]))
        // (Lt − L*) Z_k needs no product with L*, since L* Z_k = −forces_k.
        current?.addProduct(terms[k], addScaled(forces[k + 1], 1, forces[k]))
        terms.push(factorized.cancel(forces[k + 1], constraint))
      }
      // A denominator fitted to the terms themselves overlooks stiff modes, which are small but make the residual.
      const weights = padeWeights(padeDenominator(forces, dot), Math.max(1, order - 1), 1)
      return addCombination(new Float64Array(at.state.length), weights, terms)
    },
  }
}
