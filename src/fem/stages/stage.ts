import type { Values } from '../assembly/term'
import type { PrescribedRotation } from '../frames/frame'
import type { Condition } from '../model/condition'

/** The conditions that one stage added, and the λ at which it ended. */
export interface Stage {
  readonly conditions: readonly Condition[]
  readonly lambda: number
}

/** What a model takes over from the analyses before it. */
export interface Past {
  /** From the first on, without the conditions that were released since. */
  readonly stages: readonly Stage[]
  /** Where the last of them ended, without the unknowns that its drives added. */
  readonly values: Values
  readonly rotations: ReadonlyMap<number, PrescribedRotation>
  /** The norm of what its solver left out of balance there. */
  readonly residual: number
}

export function withoutReleased(stages: readonly Stage[], released: readonly string[]): Stage[] {
  const sources = new Set(stages.flatMap(({ conditions }) => conditions.map(({ source }) => source)))
  const unknown = released.find((source) => !sources.has(source))
  if (unknown !== undefined)
    throw new Error(
      `release names "${unknown}", which is no condition of the earlier stages. Choose from: ${[...sources].join(', ')}.`,
    )
  return stages.map(({ conditions, lambda }) => ({
    conditions: conditions.filter(({ source }) => !released.includes(source)),
    lambda,
  }))
}
