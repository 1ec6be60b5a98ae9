import { joinLabels } from '../../graph/label'
import { direct } from '../../solve/linear/method'
import type { IntegratorChoice, Strategy } from '../strategy'

/** What one run of a motion is made with. Without a `choice` it takes the usual integrator. */
export interface Pairing {
  readonly strategy: Strategy
  readonly choice?: IntegratorChoice
  /** An explicit integrator needs no solver, and takes the place of one. */
  readonly isSolved: boolean
}

export function pairingsOf(inputs: {
  readonly solvers: readonly (readonly Strategy[])[]
  readonly integrators: readonly IntegratorChoice[]
}): Pairing[] {
  const [strategies, choices] = [
    inputs.solvers.flat(),
    inputs.integrators.length > 0 ? inputs.integrators : [undefined],
  ]
  return choices.flatMap((choice): Pairing[] => {
    if (!choice?.integrator.isExplicit)
      return strategies.map((strategy) => ({
        strategy: { ...strategy, ...joinLabels(strategy, ', ', choice) },
        choice,
        isSolved: true,
      }))
    const { id, label, names } = choice
    const method = (): never => {
      throw new Error('An integrator follows no path.')
    }
    return [
      {
        strategy: { solver: id, accelerator: null, label, names, method, tolerance: 0, linear: direct },
        choice,
        isSolved: false,
      },
    ]
  })
}
