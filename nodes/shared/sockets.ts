import type { Condition } from '../../src/fem/conditions/condition'
import type { Material } from '../../src/fem/material'
import type { Model } from '../../src/fem/model'
import type { Part } from '../../src/fem/part'
import type { Probe } from '../../src/fem/probes'
import { defineSocket } from '../../src/graph/socket'
import type { Mesh } from '../../src/mesh/mesh'
import type { Accelerator } from '../../src/solve/accelerators/accelerator'
import type { Corrector } from '../../src/solve/correctors/corrector'
import type { LinearMethod } from '../../src/solve/linear'
import type { PathMethod } from '../../src/solve/path/method'

export interface AcceleratorChoice {
  /** The id of the node. */
  readonly id: string
  readonly label: string
  /** Absent for the plain iteration. */
  readonly accelerator?: Accelerator
}

/** One solver with one accelerator: what an analysis makes one run of. */
export interface Strategy {
  /** The ids of the nodes. */
  readonly solver: string
  readonly accelerator: string | null
  readonly label: string
  readonly method: PathMethod
  readonly corrector?: Corrector
  readonly tolerance: number
  readonly linear: LinearMethod
}

export const sockets = {
  mesh: defineSocket<Mesh>('mesh'),
  material: defineSocket<Material>('material'),
  part: defineSocket<Part>('part'),
  condition: defineSocket<Condition>('condition'),
  model: defineSocket<Model>('model'),
  probe: defineSocket<Probe>('probe'),
  solver: defineSocket<readonly Strategy[]>('solver'),
  accelerator: defineSocket<AcceleratorChoice>('accelerator'),
  linear: defineSocket<LinearMethod>('linear'),
}
