import { createDirectSolver } from '../linalg/direct-solver'
import type { LinearSolver } from '../linalg/linear-solver'

/** A way to solve linear systems. Each run makes a solver of its own, so that runs cannot affect each other. */
export type LinearMethod = () => LinearSolver

export const direct: LinearMethod = createDirectSolver
