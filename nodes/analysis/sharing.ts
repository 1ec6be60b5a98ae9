import type { KeptStates } from '../../src/analysis/recording/frames'
import { solutionOf } from '../../src/analysis/recording/solution'
import type { Strategy } from '../../src/analysis/strategy'
import type { Solvable } from '../../src/fem/model/solvable'
import type { Sharing } from '../../src/graph/define-node'

/** For an analysis whose runs come from a `Recorder`. */
export const oneJob: Sharing<{ model: Solvable }> = {
  size: ({ model }) => ({ jobs: 1, unknowns: model.unknowns }),
  restore: ({ model }, kept) => solutionOf(model, kept as KeptStates),
}

/** For one that also takes its jobs from `plannedRunsOf`. */
export const jobPerSolver: Sharing<{ model: Solvable; solvers: readonly (readonly Strategy[])[] }> = {
  ...oneJob,
  size: ({ model, solvers }) => ({ jobs: solvers.flat().length, unknowns: model.unknowns }),
}
