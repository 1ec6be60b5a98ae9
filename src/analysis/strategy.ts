import type { Labelled } from '../graph/label'
import type { PathMethod } from '../solve/continuation/method'
import type { LinearMethod } from '../solve/linear/method'
import type { Accelerator } from '../solve/nonlinear/accelerators/accelerator'
import type { CorrectorSettings } from '../solve/nonlinear/corrector'

export interface AcceleratorChoice extends Labelled {
  /** The id of the node. */
  readonly id: string
  /** Absent for the plain iteration. */
  readonly accelerator?: Accelerator
}

/** One solver with one accelerator: what an analysis makes one run of. */
export interface Strategy extends Labelled {
  /** The ids of the nodes. */
  readonly solver: string
  readonly accelerator: string | null
  readonly method: PathMethod
  readonly correctorSettings?: CorrectorSettings
  readonly tolerance: number
  readonly linear: LinearMethod
}
