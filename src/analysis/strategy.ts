import type { Labelled } from '../graph/label'
import type { PathMethod } from '../solve/continuation/method'
import type { LinearMethod } from '../solve/linear/method'
import type { Accelerator } from '../solve/nonlinear/accelerators/accelerator'
import type { CorrectorSettings } from '../solve/nonlinear/corrector'
import type { Integrator } from '../solve/time/integrator'

export interface AcceleratorChoice extends Labelled {
  /** The id of the node. */
  readonly id: string
  /** Absent for the plain iteration. */
  readonly accelerator?: Accelerator
}

export interface IntegratorChoice extends Labelled {
  /** The id of the node. */
  readonly id: string
  readonly integrator: Integrator
  /** Whether its steps are to be projected onto the model's constraints. */
  readonly projects?: boolean
}

/** One solver with one accelerator: what an analysis makes one run of. */
export interface Strategy extends Labelled {
  /** The ids of the nodes. */
  readonly solver: string
  readonly accelerator: string | null
  readonly method: PathMethod
  readonly correctorSettings?: CorrectorSettings
  /** Of ANM's series. */
  readonly order?: number
  readonly tolerance: number
  readonly linear: LinearMethod
}
