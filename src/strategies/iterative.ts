import type { IterativeMethod } from '../solve/linear/iteration'
import { direct, type LinearMethod } from '../solve/linear/method'
import type { Role } from '../solve/linear/reuse'

/** Strategies 1, 2 and 3 of Cadou and Potier-Ferry (2010), by the matrices that they factorise. */
export const FACTORIZED_MATRICES: Record<string, Role | undefined> = {
  prediction: 'prediction',
  'first-correction': 'first-correction',
  'when-needed': undefined,
}

/** A linear solver that iterates with an old factorisation. */
export function iterativeSolver(
  method: () => IterativeMethod,
  { factorize, tolerance, maxIterations }: { factorize: string; tolerance: number; maxIterations: number },
): LinearMethod {
  return () => ({
    ...direct(),
    reuse: { method: method(), factorized: FACTORIZED_MATRICES[factorize], tolerance, maxIterations },
  })
}
