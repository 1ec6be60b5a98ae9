import { param } from '../../src/graph/param'
import type { IterativeMethod } from '../../src/solve/linear/iteration'
import { direct, type LinearMethod } from '../../src/solve/linear/method'
import type { Role } from '../../src/solve/linear/reuse'

/* What the linear solvers that iterate with an old factorisation have in common. */

/** Strategies 1, 2 and 3 of Cadou and Potier-Ferry (2010), by the matrices that they factorise. */
const STRATEGIES: Record<string, Role | undefined> = {
  prediction: 'prediction',
  'first-correction': 'first-correction',
  'when-needed': undefined,
}

export const iterativeParams = {
  factorize: param.choice({
    default: 'when-needed',
    options: Object.keys(STRATEGIES),
    help: 'The matrix of each step that is factorised. With when-needed, only one whose iteration fails is.',
    main: true,
  }),
  tolerance: param.number({
    default: 1e-4,
    above: 0,
    below: 1,
    help: 'The largest relative residual of a linear system. The series of ANM tighten it to suit their own tolerance.',
    main: true,
  }),
  maxIterations: param.integer({
    default: 20,
    min: 1,
    max: 1000,
    help: 'A system that needs more has its matrix factorised, and later systems iterate with those factors.',
  }),
}

export function iterativeSolver(
  method: () => IterativeMethod,
  { factorize, tolerance, maxIterations }: { factorize: string; tolerance: number; maxIterations: number },
): LinearMethod {
  return () => ({
    ...direct(),
    reuse: { method: method(), factorized: STRATEGIES[factorize], tolerance, maxIterations },
  })
}
