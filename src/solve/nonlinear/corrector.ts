import type { Constraint, State } from '../problem'
import type { Tangent } from '../tangent'
import type { Point, Workspace } from '../workspace'
import type { Accelerator } from './accelerators/accelerator'

/**
 * Where the factorised matrix was taken: at the start of the path, at the start of the step, at the trial point, or
 * anew at each iterate.
 */
export type MatrixChoice = 'origin' | 'prediction' | 'trial' | 'tangent'

/** Proposes the next increment. Newton, modified Newton and HPP differ only here. */
export interface Corrector {
  readonly matrix: MatrixChoice
  increment(at: Point, factorized: Tangent, constraint: Constraint, workspace: Workspace): State
}

export interface CorrectorSettings {
  readonly corrector: Corrector
  readonly accelerator?: Accelerator
  readonly tolerance: number
  readonly maxIterations: number
}
