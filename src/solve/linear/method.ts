import { createDirectSolver } from '../../linalg/direct-solver'
import type { LinearSolver } from '../../linalg/linear-solver'
import type { ReuseOptions } from './reuse'

/**
 * A way to solve linear systems. Each run makes a solver of its own, so that runs cannot affect each other. With
 * `reuse`, the systems of the path are solved by iterating with old factors where that succeeds.
 */
export type LinearMethod = () => LinearSolver & { readonly reuse?: ReuseOptions }

export const direct: LinearMethod = createDirectSolver
