import { Model } from '../../src/fem/model'
import type { Solvable } from '../../src/fem/solvable'
import type { Run } from '../../src/graph/result'
import { SOLUTION, type Solution } from '../../src/graph/solution'
import type { State } from '../../src/solve/problem'

/** Where a run ended, for a later stage to go on from. */
interface End {
  readonly model: Model
  readonly state: State
}

/** Kept by the solution, so that a long sweep frees both at once. */
const ends = new WeakMap<Solution, End>()

export function rememberEnd({ [SOLUTION]: solution }: Run, model: Solvable, state?: State): void {
  if (solution && state && model instanceof Model) ends.set(solution, { model, state })
}

export const endOf = ({ [SOLUTION]: solution }: Run): End | undefined => solution && ends.get(solution)
