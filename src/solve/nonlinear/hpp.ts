import { addCombination, addScaled, dot } from '../../linalg/vector'
import { padeDenominator, padeWeights } from '../continuation/series/pade'
import { frozenExpansionOf } from '../expansion'
import type { MatrixChoice, Corrector } from './corrector'

/** Finds the Padé denominator of a series, from its right-hand sides or its terms. */
export type Denominator = (forces: readonly Float64Array[], terms: readonly Float64Array[]) => number[]

/** A denominator fitted to the terms themselves overlooks stiff modes, which are small but make the residual. */
const fittedToForces: Denominator = (forces) => padeDenominator(forces, dot)

/**
 * Homotopy, perturbation, Padé: the L* algorithm of Cadou, Duigou, Damil and Potier-Ferry (2009), §2.
 *
 *     [L* + η (Lt − L*)] ΔZ + Q(ΔZ, ΔZ) + η R = 0,    ΔZ = Σ ηᵏ Z_k,    evaluated at η = 1
 *
 * Only L* is factorised. The tangent Lt is applied, and with L* = Lt this is the high-order Newton method.
 */
export function hpp(order: number, matrix: MatrixChoice, denominator: Denominator = fittedToForces): Corrector {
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
      const weights = padeWeights(denominator(forces, terms), Math.max(1, order - 1), 1)
      return addCombination(new Float64Array(at.state.length), weights, terms)
    },
  }
}
